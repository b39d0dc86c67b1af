#pragma once

#include "models/petri/net.hpp"

#include <glm/vec2.hpp>

// Lays a net out by stress majorisation (Gansner, Koren and North): nodes lie about as far apart as the
// number of arcs between them.
namespace fernlight::petri {

/// The places and then the transitions, around the origin and longest along x. An arc is about 1 long.
/// Nodes that have a hint start from it, so that an edit moves the drawing little.
std::vector<glm::dvec2> lay_out(const Net& net, const std::vector<std::optional<glm::dvec2>>& hints = {});

} // namespace fernlight::petri
