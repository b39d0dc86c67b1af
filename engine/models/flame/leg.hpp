#pragma once

#include "models/flame/pairing.hpp"
#include "models/flame/survey.hpp"

namespace fernlight::flame {

/// A flame in its frame.
struct Pose {
    Flame flame; ///< With no symmetry left to unfold.
    Box frame;
    ColorSpread colors;
    /// The picture is enlarged about the origin, and then shifted, after its rotation.
    double enlargement = 1;
    glm::dvec2 shift{0};

    bool operator==(const Pose&) const = default;
};

/// Unfolds and measures a flame. Without a `frame`, it gets one around its bulk.
Pose pose_of(const Flame& flame, const std::optional<Box>& frame, bool revolves);

/// The way from one flame to another. The flames between can be of any size, so each is moved and scaled to
/// fill the frame as the ends do. If one of them is still a speck or has no points, the xforms are blended
/// another way, and in the last resort are not paired at all.
class Leg {
public:
    Leg(Pose from, Pose to, Matching matching, Blending blending, bool revolves);

    /// Looks the same as the ends at 0 and 1.
    Pose at(double amount) const;
    Box frame_at(double amount) const;

private:
    struct Route {
        std::vector<Pair> pairs;
        Blending blending = Blending::polar;
        std::vector<glm::dvec3> bulks; ///< At even steps: the middle, and the logarithm of the radius of a
                                       ///< frame that just holds it.
        double health = 0;             ///< How much of a picture its worst step has, where 1 is enough.
    };

    Route explore(std::vector<Pair> pairs, Blending blending, bool revolves) const;

    Pose from_;
    Pose to_;
    Route route_;
};

} // namespace fernlight::flame
