#pragma once

#include "editing/session.hpp"

// Changes to the selected layer, shared by the keyboard, MIDI pads and OSC messages.
namespace fernlight {

void randomize_layer(Session& session, std::uint64_t seed);
void mutate_layer(Session& session, std::uint64_t seed);
void next_palette(Session& session);

/// The name `step` places after `current`, wrapping around. Returns the first name if `current` is not in the
/// list.
std::string_view neighbour_in(const std::vector<std::string_view>& names, std::string_view current, int step);

} // namespace fernlight
