#pragma once

#include "models/automaton/automaton.hpp"

namespace fernlight::ui {

/// An item as wide as the panel: the states around a ring, and their links. States from which nothing is
/// accepted are left out.
void draw_automaton(const Automaton& automaton, float height);

} // namespace fernlight::ui
