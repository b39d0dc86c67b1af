#pragma once

#include "scene/modulation/signal.hpp"
#include "scene/scene.hpp"

namespace fernlight {

/// Keeps a playing scene from jumping when a speed or a period changes. A position is the time times a rate,
/// so each change of a rate adds the phase that leaves the position where it is. A scene that nobody touches
/// gets no phases, and plays as its film does.
class PhaseKeeper {
public:
    /// Call it for every frame that is played. `time_before` is the scene's time before this frame moved it
    /// on: if someone has set that, the phases are dropped. `revision` changes whenever the scene does.
    void follow(const PreparedScene& prepared, std::uint64_t revision, double time_before,
                const Signals& signals);

    bool has_phases() const;

    /// The scene that was last followed, with its modulators applied and with its phases.
    Scene played() const;

    /// How far the time of that scene must be put on for a layer to stand where it does with its phases.
    /// It is 0 if the scene is no longer at `time`.
    double lead_seconds(std::size_t layer, double time) const;
    /// The same for the layer with the longest motion, which is the one that a timeline shows.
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
