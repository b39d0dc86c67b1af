#pragma once

#include "models/flame/flame.hpp"

#include <glm/vec4.hpp>

// Generates the code that shaders/flame/walk_flame.comp includes, and packs the table that it reads.
namespace fernlight {

/// The code depends on the flame's structure (its xforms, variations, post maps and chaos), and not on the
/// values of its numbers.
std::string flame_code(const flame::Flame& flame);

std::vector<glm::uvec4> pack_flame(const flame::Flame& flame);

/// The largest number of variations that one step of the shader can run.
std::size_t variations_per_step(const flame::Flame& flame);

} // namespace fernlight
