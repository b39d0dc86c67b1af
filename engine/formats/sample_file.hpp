#pragma once

#include "models/automaton/automaton.hpp"
#include "models/automaton/sample.hpp"

#include <string_view>

namespace fernlight {

inline constexpr std::size_t max_sample_letters = 64;

/// Reads words that are marked + or -, in any order. Fails on a contradiction, and on a word that is missing
/// before the last.
OrderedSample read_sample(std::string_view text);

/// For Graphviz.
std::string write_dot(const Automaton& automaton, std::span<const std::string> alphabet);

} // namespace fernlight
