#pragma once

#include "models/quadtree/grammar.hpp"

#include <string_view>

// A symbol to a line: its name, its colour, and its rules. A quarter may have a turn after a slash.
//
//     S #fff -> 0.7: S S S/1 _ | 0.3: S _ _ S
//     _ #000
namespace fernlight::quadtree {

/// An error carries its line in the text.
Grammar parse_grammar(std::string_view text);
std::string text_of(const Grammar& grammar);
std::string text_of(const Grammar& grammar, const Symbol& symbol);

} // namespace fernlight::quadtree
