#pragma once

#include "models/geometry/extent.hpp"
#include "models/ifs/blend.hpp"
#include "models/ifs/moments.hpp"

namespace fernlight {

/// The way from one node of a morph to the next, and a frame that follows the attractor along it.
///
/// The frame follows the attractor's exact mean and size, which have no noise. Only its outline relative to
/// them is measured, at a few places, and smoothed between them.
class Leg {
public:
    /// `from` and `to` are the extents of the blend's ends.
    Leg(Blend blend, const Extent& from, const Extent& to);

    Ifs system_at(double amount) const { return blend_.at(amount); }

    /// Exactly the given extents at 0 and 1.
    Extent extent_at(double amount) const;

private:
    struct Anchor {
        glm::dvec3 center{0};
        double size = 1;
    };

    Anchor anchor_at(double amount) const;

    Blend blend_;
    Extent from_;
    Extent to_;
    bool has_steady_moments_;
    std::vector<Extent> outlines_; ///< Relative to the anchor, at even steps from one end to the other.
};

} // namespace fernlight
