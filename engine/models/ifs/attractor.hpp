#pragma once

#include "models/geometry/extent.hpp"
#include "models/ifs/ifs.hpp"
#include "models/ifs/moments.hpp"

// Measures the position and size of an attractor. Some maps may stretch, as long as the system contracts on
// average. The attractor can then be unbounded, and these functions describe its bulk: the part that is left
// without rare, distant points. All results are deterministic.
namespace fernlight {

inline constexpr std::size_t measuring_points = 20000;

/// Throws an error that gives the reason, unless the chaos game on `system` converges to a figure that can be
/// drawn.
void require_attractor(const Ifs& system);

/// Returns the number of steps after which a walker's position no longer depends on its start.
int settling_steps(const Ifs& system);

/// Returns successive points of a short chaos game on the CPU.
std::vector<glm::dvec3> sample_attractor(const Ifs& system, std::size_t count);

/// Returns the exact moments. If outliers would dominate those, it returns the moments of a sample's bulk.
Moments measure_moments(const Ifs& system);

/// Returns the extent of everything that is dense enough to see, for framing. `samples` must be at least 100.
Extent measure_extent(const Ifs& system, std::size_t samples = measuring_points);

/// Returns a box around the whole attractor, for culling. `bulk` is the box of its extent.
Box enclose_attractor(const Ifs& system, const Box& bulk);

} // namespace fernlight
