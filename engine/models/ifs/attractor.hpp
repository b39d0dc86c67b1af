#pragma once

#include "models/geometry/extent.hpp"
#include "models/ifs/ifs.hpp"
#include "models/ifs/moments.hpp"

// Where an attractor lies. Some maps may stretch, as long as the system contracts on average; the attractor
// can then be unbounded, and these functions describe its bulk. All are repeatable.
namespace fernlight {

inline constexpr std::size_t measuring_points = 20000;

/// Fails, saying why, unless the chaos game on `system` settles on something that can be seen.
void require_attractor(const Ifs& system);

/// How many steps a walker needs to forget where it started.
int settling_steps(const Ifs& system);

/// Successive points of a short chaos game on the host, for measuring.
std::vector<glm::dvec3> sample_attractor(const Ifs& system, std::size_t count);

/// The exact moments, or those of a sample's bulk where outliers would rule them.
Moments measure_moments(const Ifs& system);

/// What a frame should hold: all that is dense enough to see. It takes at least 100 samples.
Extent measure_extent(const Ifs& system, std::size_t samples = measuring_points);

/// A box around the attractor, for deciding what is out of view. `bulk` is the box of its extent.
Box enclose_attractor(const Ifs& system, const Box& bulk);

} // namespace fernlight
