#pragma once

#include "core/random.hpp"

#include <string>

namespace fernlight::grammar {

/// A successor for `X`, the bud of a plant whose stems are `F`.
std::string random_shoot(Random& random);

/// A successor in vector mode, over the paper's symbols `L`, `A`, `B`, `C` and `D`, that ends level.
std::string random_coastline(Random& random);

/// With left and right swapped.
std::string mirror_image(std::string successor);

} // namespace fernlight::grammar
