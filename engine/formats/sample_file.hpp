#pragma once

#include "models/automaton/automaton.hpp"
#include "models/automaton/sample.hpp"

#include <string_view>

namespace fernlight {

inline constexpr std::size_t max_sample_letters = 64;

/// Reads words that are marked + or -, in any order. Throws if a word has both marks, or if any word before
/// the last, in order of length and then alphabet, is missing.
OrderedSample read_sample(std::string_view text);

/// Writes an automaton in Graphviz's DOT language.
std::string write_dot(const Automaton& automaton, std::span<const std::string> alphabet);

} // namespace fernlight
