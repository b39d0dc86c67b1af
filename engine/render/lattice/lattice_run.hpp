#pragma once

#include "models/lattice/recipe.hpp"
#include "render/lattice/reactor.hpp"

namespace fernlight {

/// The two frames that an instant lies between.
struct LatticeFrames {
    Cells earlier;
    Cells later;
    double amount = 0;

    bool operator==(const LatticeFrames&) const = default;
};

/// Brings a lattice to any time, from the nearest step that it remembers.
///
/// What it holds is what a replay of the recipe would give, with one exception. When a live reaction or clock
/// changes while time runs, the pattern carries on from where it is, and has then left the record. Going back
/// in time returns to the record.
class LatticeRun {
public:
    explicit LatticeRun(gpu::KernelLibrary& kernels) : reactor_(kernels) {}

    void begin_frame(gpu::Commands& commands, const lattice::Recipe& recipe, double time, bool live);

    /// Records a few milliseconds of steps, or fewer if it arrives.
    void advance(gpu::Commands& commands);

    /// 1 once it has arrived.
    double share_done() const;

    /// Until it arrives, the latest frame on the way.
    LatticeFrames frames() const;

private:
    std::int64_t step_of(const lattice::Stroke& stroke) const { return recipe_.clock.at(stroke.time).later; }
    void forget_from(std::int64_t step);
    void follow_rule(const lattice::Recipe& recipe, bool flowing);
    void follow_strokes(gpu::Commands& commands, const std::vector<lattice::Stroke>& strokes);
    void paint(gpu::Commands& commands, const lattice::Stroke& stroke);
    void go_to_nearest(gpu::Commands& commands);
    void take(gpu::Commands& commands, Cells cells);
    void note_head();

    Reactor reactor_;
    lattice::Recipe recipe_;
    double time_ = 0;
    lattice::Clock::Between wanted_;
    bool live_ = false;
    bool on_record_ = true;
    std::int64_t set_out_ = 0; ///< The step from which it went toward this time.

    Cells head_;  ///< The furthest step; without a buffer if there is none.
    Cells frame_; ///< The last frame up to the earlier one that is wanted.
    std::map<std::int64_t, Cells> checkpoints_;
    /// A film goes back a little whenever it starts its trails afresh. Its one checkpoint is where it last
    /// did.
    std::int64_t rewound_to_ = -1;
    std::int64_t spacing_ = 0; ///< The steps from one checkpoint to the next.
};

} // namespace fernlight
