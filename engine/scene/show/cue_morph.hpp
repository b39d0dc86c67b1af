#pragma once

#include "scene/scene.hpp"

namespace fernlight {

/// A scene at one instant.
struct Still {
    PreparedScene prepared;
    double time = 0;
};

/// How much of the output each of a transition's pictures makes; at most two have any.
struct Mix {
    double from = 0;
    double bridge = 0;
    double to = 0;
};

/// `progress` runs from 0 to 1. A bridge fades in and out in a moment, which hides what it cannot carry, such
/// as trails.
Mix mix_at(double progress, bool over_bridge);

/// A scene that morphs from one still into another, layer by layer. Every number that both stills have is
/// interpolated.
class CueMorph {
public:
    /// Whether each pair of layers shares a `MorphMethod` that accepts both, and the scenes agree in blend
    /// modes, masks, mute, solo and mirrors.
    static bool can_join(const PreparedScene& from, const PreparedScene& to);

    /// Absent if the stills cannot be joined. It builds models, so it is slow.
    static std::optional<CueMorph> between(const Still& from, const Still& to);

    /// `from` and `to` are the stills that the morph was built from, with the current values of their
    /// modulators.
    Still at(const Still& from, const Still& to, double progress, double seconds, double aspect) const;

private:
    explicit CueMorph(PreparedScene morph) : morph_(std::move(morph)) {}

    PreparedScene morph_;
};

} // namespace fernlight
