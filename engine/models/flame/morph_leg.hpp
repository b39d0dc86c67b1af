#pragma once

#include "models/flame/pairing.hpp"
#include "models/flame/point_sample.hpp"

namespace fernlight::flame {

/// A flame with its frame and its placement in that frame.
struct Pose {
    Flame flame; ///< Its symmetry is already expanded into xforms.
    Box frame;
    ColorSpread colors;
    /// After its rotation, the picture is scaled about the origin by `enlargement`, and then moved by
    /// `shift`.
    double enlargement = 1;
    glm::dvec2 shift{0};

    bool operator==(const Pose&) const = default;
};

/// Expands a flame's symmetry and measures the flame. If `frame` is absent, the frame is fitted to the
/// flame's bulk.
Pose pose_of(const Flame& flame, const std::optional<Box>& frame, bool revolves);

/// The transition from one flame to another. Intermediate flames can have any size, so each is moved and
/// scaled to fill the frame as the two ends do. If one of them still collapses to a dot or has no points, the
/// other kind of blending is tried. As a last resort, the xforms are not paired at all.
class MorphLeg {
public:
    MorphLeg(Pose from, Pose to, Matching matching, Blending blending, bool revolves);

    /// At 0 and 1, the result looks the same as the two ends.
    Pose at(double amount) const;
    Box frame_at(double amount) const;

private:
    struct Plan {
        std::vector<Pair> pairs;
        Blending blending = Blending::polar;
        /// At evenly spaced amounts: the centre of the bulk, and the logarithm of the radius of a frame that
        /// just contains it.
        std::vector<glm::dvec3> bulks;
        /// Rates the coverage and steadiness of the worst step; 1 is good enough.
        double quality = 0;
    };

    Plan try_plan(std::vector<Pair> pairs, Blending blending, bool revolves) const;

    Pose from_;
    Pose to_;
    Plan plan_;
};

} // namespace fernlight::flame
