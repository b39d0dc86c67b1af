#pragma once

#include "models/automaton/automaton.hpp"

#include <string_view>

namespace fernlight {

inline constexpr std::size_t max_regex_bytes = 2000;

/// Returns the minimal automaton of a regular expression over an alphabet of `letters` letters. The syntax
/// has letters as `name_of_letter` writes them, `.`, `[12]`, `[^1-3]`, `|`, brackets, `* + ?`, `{2}`, `{2,5}`
/// and `{2,}`. Blanks, `λ` and `ε` are ignored. A syntax error names the position of the character.
Automaton automaton_from_regex(std::string_view text, std::size_t letters);

} // namespace fernlight
