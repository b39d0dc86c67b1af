#pragma once

#include "models/automaton/automaton.hpp"

#include <string_view>

namespace fernlight {

inline constexpr std::size_t max_regex_bytes = 2000;

/// The minimal automaton of a regular expression over that many letters. It has letters as `name_of_letter`
/// writes them, `.`, `[12]`, `[^1-3]`, `|`, brackets, `* + ?`, `{2}`, `{2,5}` and `{2,}`; blanks, `λ` and `ε`
/// stand for nothing. An error says at which character it is.
Automaton automaton_from_regex(std::string_view text, std::size_t letters);

} // namespace fernlight
