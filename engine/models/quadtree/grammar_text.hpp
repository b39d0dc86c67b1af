#pragma once

#include "models/quadtree/grammar.hpp"

#include <string_view>

// The text form of a quad-tree grammar. Each line gives one symbol's name, colour and rules. A quarter may
// have a turn after a slash.
//
//     S #fff -> 0.7: S S S/1 _ | 0.3: S _ _ S
//     _ #000
namespace fernlight::quadtree {

/// Throws on a mistake. The error's line number counts from the start of `text`.
Grammar parse_grammar(std::string_view text);
std::string text_of(const Grammar& grammar);
std::string text_of(const Grammar& grammar, const Symbol& symbol);

} // namespace fernlight::quadtree
