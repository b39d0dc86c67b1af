#pragma once

#include "models/lines/derivation.hpp"

namespace fernlight::lines {

/// Returns the figure that lies `amount` of the way from `from` to `to`. In both figures, each shape's parts
/// must replace its chord. Parts are paired level by level. A part without a partner grows from a point, and
/// a line unfolds into a pattern. This therefore serves both for morphs and for growth from one depth to the
/// next.
Derivation blend(const Derivation& from, const Derivation& to, double amount);

/// Returns the figure at a fractional depth. `derive` returns the figure at a whole depth.
template <typename Derive>
Derivation grown_to(double depth, const Derive& derive) {
    const auto levels = static_cast<int>(depth);
    return depth == levels ? derive(levels) : blend(derive(levels), derive(levels + 1), depth - levels);
}

} // namespace fernlight::lines
