#pragma once

#include "models/lattice/setup.hpp"
#include "render/lattice/lattice_stepper.hpp"

namespace fernlight {

/// The frames before and after an instant, and how far the instant is from the earlier to the later.
struct LatticeFrames {
    LatticeState earlier;
    LatticeState later;
    double amount = 0;

    bool operator==(const LatticeFrames&) const = default;
};

/// Runs a lattice to any time, starting from the nearest checkpoint.
///
/// The result equals a replay from step 0, with one exception. When the reaction or the clock changes during
/// live playback, the pattern continues from its current state, and so diverges from a replay. Going back in
/// time makes it equal to a replay again.
class LatticeRun {
public:
    explicit LatticeRun(gpu::KernelLibrary& kernels) : stepper_(kernels) {}

    void begin_frame(gpu::Commands& commands, const lattice::Setup& setup, double time, bool live);

    /// Records a few milliseconds of steps, or fewer if they reach the requested time.
    void advance(gpu::Commands& commands);

    /// From 0 to 1, which means that the requested time has been reached.
    double share_done() const;

    /// Until the requested time is reached, returns the latest frame that has been computed.
    LatticeFrames frames() const;

private:
    std::int64_t step_of(const lattice::Stroke& stroke) const { return setup_.clock.at(stroke.time).later; }
    void forget_from(std::int64_t step);
    void update_rule(const lattice::Setup& setup, bool playing);
    void update_strokes(gpu::Commands& commands, const std::vector<lattice::Stroke>& strokes);
    void paint(gpu::Commands& commands, const lattice::Stroke& stroke);
    void seek_nearest(gpu::Commands& commands);
    void set_head(gpu::Commands& commands, LatticeState cells);
    void record_head();

    LatticeStepper stepper_;
    lattice::Setup setup_;
    double time_ = 0;
    lattice::Clock::Between target_;
    bool live_ = false;
    bool matches_replay_ = true;
    std::int64_t start_step_ = 0; ///< The step at which the work toward `target_` began.

    LatticeState head_;  ///< The latest step that has been computed. It has no buffer if there is none.
    LatticeState frame_; ///< The latest frame that is not after the target's earlier frame.
    std::map<std::int64_t, LatticeState> checkpoints_;
    /// Offline rendering goes back a little whenever it restarts its trails. Its only checkpoint is the step
    /// that it last went back to.
    std::int64_t rewound_to_ = -1;
    std::int64_t spacing_ = 0; ///< The steps from one checkpoint to the next.
};

} // namespace fernlight
