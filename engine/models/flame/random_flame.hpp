#pragma once

#include "models/flame/flame.hpp"

// Random flames, mutations and crosses. Each result is the best of several tries, where a good flame covers
// much of its frame but still has gaps.
namespace fernlight::flame {

Flame random_flame(Random& random);

/// Returns a slightly changed copy of `flame`.
Flame mutated(const Flame& flame, Random& random);

/// Returns a flame whose xforms are each taken from one parent or blended from both.
Flame crossed(const Flame& first, const Flame& second, Random& random);

} // namespace fernlight::flame
