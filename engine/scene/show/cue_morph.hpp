#pragma once

#include "scene/scene.hpp"

namespace fernlight {

/// A scene at one instant.
struct Still {
    PreparedScene prepared;
    double time = 0;
};

/// A scene that morphs from one still into another, layer by layer. Every number that both stills have is
/// interpolated.
class CueMorph {
public:
    /// Whether each pair of layers shares a `MorphMethod` that accepts both, and the scenes agree in blend
    /// modes, masks, mute, solo and the switches of their effects.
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
