#pragma once

#include "models/automaton/automaton.hpp"

namespace fernlight::ui {

/// Draws the states in a ring, with their transitions, as wide as the panel. States from which no word is
/// accepted are left out.
void draw_automaton(const Automaton& automaton, float height);

} // namespace fernlight::ui
