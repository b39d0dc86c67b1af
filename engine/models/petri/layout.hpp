#pragma once

#include "models/petri/net.hpp"

#include <glm/vec2.hpp>

// Lays out a net by stress majorisation (Gansner, Koren and North): the distance between two nodes is about
// the number of arcs on the shortest path between them.
namespace fernlight::petri {

/// Returns the positions of the places and then of the transitions. They are centred on the origin, and an
/// arc is about 1 long. Nodes that have a hint start from it, so that an edit changes the drawing little.
/// Without hints, the drawing's longest axis is x.
std::vector<glm::dvec2> lay_out(const Net& net, const std::vector<std::optional<glm::dvec2>>& hints = {});

} // namespace fernlight::petri
