#pragma once

#include "formats/entry.hpp"
#include "models/petri/rules.hpp"

// The Petri Net Markup Language, ISO/IEC 15909-2, in the dialects that docs/formats.md lists.
namespace fernlight {

/// An entry for each net, as a `petri-chaos` layer.
std::vector<Entry> read_pnml(std::string_view text);

/// A place/transition net, laid out. Formulas are written as the weights that they have now.
std::string write_pnml(std::string_view name, const petri::MarkedNet& marked,
                       const petri::Variables& variables);

} // namespace fernlight
