#pragma once

#include "models/lines/derivation.hpp"

#include <functional>

namespace fernlight::lines {

/// Returns the greatest depth at which the figure's lines can still be told apart in a picture of 1080 rows.
int legible_depth(const std::function<Derivation(int depth)>& derive);

} // namespace fernlight::lines
