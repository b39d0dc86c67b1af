#pragma once

#include "models/flame/flame.hpp"

#include <glm/vec4.hpp>

// What shaders/flame_step.glsl includes and reads.
namespace fernlight {

/// It depends on which variations, post maps and chaos the flame has, and on none of its numbers.
std::string flame_code(const flame::Flame& flame);

std::vector<glm::uvec4> pack_flame(const flame::Flame& flame);

/// How many variations a step of its shader may run.
std::size_t flame_cost(const flame::Flame& flame);

} // namespace fernlight
