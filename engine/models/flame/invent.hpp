#pragma once

#include "models/flame/flame.hpp"

// New flames to explore. Each is the best of several tries: one that covers a good part of its frame, and
// still has gaps.
namespace fernlight::flame {

Flame random_flame(Random& random);

/// A close relative.
Flame mutated(const Flame& flame, Random& random);

/// A child, with xforms from both or between them.
Flame crossed(const Flame& first, const Flame& second, Random& random);

} // namespace fernlight::flame
