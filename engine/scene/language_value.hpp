#pragma once

#include "core/parameter.hpp"
#include "models/automaton/automaton.hpp"

namespace fernlight {

/// The automaton that `language` or `automaton` gives, minimized; absent if neither is set.
std::optional<Automaton> automaton_from_settings(const Settings& settings, std::size_t letters);

/// Returns a value for the key `automaton`.
Value value_from_automaton(const Automaton& automaton);

/// Unsets both `language` and `automaton`.
void allow_all_words(Settings& settings);

} // namespace fernlight
