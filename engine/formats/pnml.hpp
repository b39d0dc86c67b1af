#pragma once

#include "formats/entry.hpp"
#include "models/petri/rules.hpp"

// The Petri Net Markup Language, ISO/IEC 15909-2, in the dialects that docs/formats.md lists.
namespace fernlight {

/// Returns an entry with a `petri-chaos` layer for each net. A file that uses TAPAAL's components or shared
/// nodes is read as by `read_tapaal`.
std::vector<Entry> read_pnml(std::string_view text);

/// Returns one entry: the model's active components, joined at their shared places and transitions.
std::vector<Entry> read_tapaal(std::string_view text);

/// Writes a place/transition net, with positions for its nodes. A formula is written as its current weight.
std::string write_pnml(std::string_view name, const petri::MarkedNet& marked,
                       const petri::Variables& variables);

} // namespace fernlight
