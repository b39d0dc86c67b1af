#pragma once

#include "models/lines/derivation.hpp"

namespace fernlight::lines {

/// The figure `amount` of the way from one to the other, where each shape's parts replace its chord. Parts
/// are paired level by level. Those without a partner grow from a point, and a line opens into a pattern, so
/// this is both a morph and the growth from one depth into the next.
Derivation blend(const Derivation& from, const Derivation& to, double amount);

/// The figure at a depth that may have a fraction, from a function that gives it at whole ones.
template <typename Derive>
Derivation grown_to(double depth, const Derive& derive) {
    const auto levels = static_cast<int>(depth);
    return depth == levels ? derive(levels) : blend(derive(levels), derive(levels + 1), depth - levels);
}

} // namespace fernlight::lines
