#pragma once

#include "editing/notices.hpp"
#include "render/progressive_renderer.hpp"
#include "show/master.hpp"
#include "show/player.hpp"

namespace fernlight {

/// Draws programmes. Every cue is rehearsed off air: its shaders are compiled and run, its cost is learned,
/// and its lattices are brought to their start. Whatever goes wrong, the last output stays.
class ShowRenderer {
public:
    static constexpr Size thumbnail_size{192, 108};

    ShowRenderer(gpu::KernelLibrary& kernels, double frames_per_second);

    /// Returns whether the output has changed. `now` is in seconds.
    bool draw(gpu::Commands& commands, const FramePlan& plan, Size output, Size preview, double now,
              Notices& notices);

    /// For the time before a show starts: one step of rehearsing all its cues. Returns how many are left.
    std::size_t rehearse(gpu::Commands& commands, const FramePlan& plan, Size output, Notices& notices);

    /// Tells the pictures that moved how long the whole frame took.
    void note_frame(double seconds);
    /// Drops what has been refined, as when the shaders have changed.
    void restart();

    Readiness readiness(CueId cue) const;

    /// These may be smaller than what was asked for, and empty at first.
    const gpu::Image& output() const { return master_.output(); }
    gpu::Image picture_of(CueId cue) const;
    gpu::Image thumbnail_of(CueId cue) const;
    bool limiting() const { return master_.limiting(); }

    /// Made if need be.
    ProgressiveRenderer& renderer_of(CueId cue) { return cue_renderer_of(cue).progressive; }
    bool moving() const { return !moved_.empty(); }
    /// Whether another frame of the same programme would change nothing.
    bool finished() const { return finished_; }
    std::uint64_t total_samples() const { return total_samples_; }

private:
    struct CueRenderer {
        CueRenderer(gpu::KernelLibrary& kernels, double frames_per_second)
            : progressive(kernels, frames_per_second) {}

        ProgressiveRenderer progressive;
        gpu::Image thumbnail;
        int steps = 0;  ///< Of parking.
        int trials = 0; ///< Frames that were timed.
        std::uint64_t parked_revision = 0;
        std::uint64_t broken_revision = 0;
        bool ready = false;
    };

    CueRenderer& cue_renderer_of(CueId cue);
    void warm_up(gpu::Commands& commands);
    bool show(gpu::Commands& commands, const CueFrame& feed, Size size, double share, Notices& notices);
    void work_on(gpu::Commands& commands, const CueFrame& feed, Size output, Notices& notices);
    const CueFrame* next_to_work_on(const FramePlan& plan);

    gpu::KernelLibrary* kernels_;
    double frames_per_second_;
    std::map<CueId, CueRenderer> cue_renderers_;
    std::vector<CueId> moved_;
    Master master_;
    bool warm_ = false;
    bool has_cues_ = false; ///< More than one scene.
    bool finished_ = false;
    std::uint64_t total_samples_ = 0;
};

} // namespace fernlight
