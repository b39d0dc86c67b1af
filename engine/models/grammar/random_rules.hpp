#pragma once

#include "core/random.hpp"

#include <string>

namespace fernlight::grammar {

/// Returns a random successor for `X`, the growing tip of a plant whose stems are `F`.
std::string random_shoot(Random& random);

/// Returns a random successor for vector mode that ends at the height where it starts. It uses the paper's
/// symbols `L`, `A`, `B`, `C` and `D`.
std::string random_coastline(Random& random);

/// Returns the successor with left and right turns swapped.
std::string mirror_image(std::string successor);

} // namespace fernlight::grammar
