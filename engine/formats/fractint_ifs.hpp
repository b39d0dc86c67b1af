#pragma once

#include "formats/entry.hpp"
#include "models/ifs/ifs.hpp"

// Fractint's `.ifs` collections: `name { rows }`, or `name (3D) { rows }`.
namespace fernlight {

/// Line breaks do not matter. A negative probability, which Fractint never chooses, becomes 0 with a warning.
std::vector<Entry> read_fractint_ifs(std::string_view text);

/// Returns an entry's name without the `(3D)` that may follow it.
std::string_view without_3d_suffix(std::string_view name);

std::string write_fractint_ifs(std::string_view name, const Ifs& system);

} // namespace fernlight
