#pragma once

#include "models/geometry/extent.hpp"
#include "models/ifs/blend.hpp"
#include "models/ifs/moments.hpp"

namespace fernlight {

/// The transition from one node of a morph to the next, with a frame that follows the attractor.
///
/// The frame follows the attractor's exact mean and size, which have no sampling noise. Only the outline
/// relative to those two is sampled, at a few amounts, and it is smoothed between them.
class MorphLeg {
public:
    /// `from` and `to` are the extents of the blend's ends.
    MorphLeg(Blend blend, const Extent& from, const Extent& to);

    Ifs system_at(double amount) const { return blend_.at(amount); }

    /// The result is exactly `from` at 0 and exactly `to` at 1.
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
    std::vector<Extent> outlines_; ///< Relative to the anchor, at evenly spaced amounts from 0 to 1.
};

} // namespace fernlight
