#pragma once

#include "formats/entry.hpp"

namespace fernlight {

/// Reads the L-systems of a Fractint `.l` file, as `grammar` layers in turtle mode.
std::vector<Entry> read_fractint_lsystems(std::string_view text);

} // namespace fernlight
