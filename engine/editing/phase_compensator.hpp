#pragma once

#include "scene/modulation/signal.hpp"
#include "scene/scene.hpp"

namespace fernlight {

/// Keeps a playing scene from jumping when a speed or a period changes. A position is time multiplied by a
/// rate, so each change of a rate adds the phase that keeps the position unchanged. A scene whose rates are
/// never changed gets no phases, and plays exactly as it renders offline.
class PhaseCompensator {
public:
    /// Call it for every frame that is played. `time_before` is the scene's time before this frame advanced
    /// it. If that differs from the last frame's time, the user has moved the time and the phases are
    /// dropped. `revision` changes whenever the scene does.
    void follow(const PreparedScene& prepared, std::uint64_t revision, double time_before,
                const Signals& signals);

    bool has_phases() const;

    /// The scene of the last frame, with its modulators and its phases applied.
    Scene played() const;

    /// The seconds to add to the scene's time so that a layer without its phases looks as it does with them.
    /// Returns 0 if the scene is no longer at `time`.
    double lead_seconds(std::size_t layer, double time) const;
    /// The same for the layer with the longest motion, which the timeline shows.
    double timeline_lead() const;

private:
    void compensate(const PreparedScene& prepared, const Signals& signals);

    PreparedScene prepared_;
    std::uint64_t revision_ = 0;
    Signals signals_;
    std::vector<PerCycle> layer_phases_;
    std::vector<double> modulator_leads_;
};

} // namespace fernlight
