#pragma once

#include "editing/session.hpp"

// Changes to the selected layer that a key, a pad and an OSC message all make alike.
namespace fernlight {

void randomize_layer(Session& session, std::uint64_t seed);
void mutate_layer(Session& session, std::uint64_t seed);
void next_palette(Session& session);

/// The name `step` places after `current`, going around; the first if `current` is none of them.
std::string_view neighbour_in(const std::vector<std::string_view>& names, std::string_view current, int step);

} // namespace fernlight
