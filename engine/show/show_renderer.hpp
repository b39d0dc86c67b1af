#pragma once

#include "editing/notices.hpp"
#include "show/cue_renderer.hpp"
#include "show/master_output.hpp"

#include <map>

namespace fernlight {

/// Draws frame plans. It divides each frame's time among the cues on air, the preview, and the preloading of
/// one other cue. If anything fails, the last output stays.
class ShowRenderer {
public:
    static constexpr Size thumbnail_size = CueRenderer::thumbnail_size;

    ShowRenderer(gpu::KernelLibrary& kernels, double frames_per_second);

    /// Returns whether the output has changed. `now` is in seconds.
    bool draw(gpu::Commands& commands, const FramePlan& plan, Size output, Size preview, double now,
              Notices& notices);

    /// Before a show starts: does one step of preloading its cues. Returns how many are not ready yet.
    std::size_t preload(gpu::Commands& commands, const FramePlan& plan, Size output, Notices& notices);

    /// Tells the governors of the moving pictures how long the whole frame took.
    void note_frame(double seconds);

    /// Discards all samples, for example when the shaders have changed.
    void restart();

    Readiness readiness(CueId cue) const;

    /// These are 8-bit sRGB. They may be smaller than the size that was asked for, and are empty at first.
    const gpu::Image& output() const { return master_.output(); }
    gpu::Image picture_of(CueId cue) const;
    gpu::Image thumbnail_of(CueId cue) const;
    /// Brings every `picture_of` up to date. Call it after `draw`, in frames that show one of them.
    void update_monitors(gpu::Commands& commands);

    bool limiting() const { return master_.limiting(); }

    /// Creates the renderer if the cue has none yet.
    ProgressiveRenderer& renderer_of(CueId cue) { return cue_renderer_of(cue).progressive(); }
    bool moving() const { return !moved_.empty(); }
    /// Whether another frame of the same plan would change nothing.
    bool finished() const { return finished_; }
    std::uint64_t total_samples() const { return total_samples_; }

private:
    CueRenderer& cue_renderer_of(CueId cue);
    /// The software driver compiles a kernel at its first dispatch. This runs those that a fader can switch
    /// on.
    void warm_up(gpu::Commands& commands);
    bool draw_cue(gpu::Commands& commands, const CueFrame& frame, Size size, double share, Notices& notices);
    void preload_cue(gpu::Commands& commands, const CueFrame& frame, Size output, Notices& notices);
    void note_mixing(const FramePlan& plan, double seconds);
    const CueFrame* next_to_preload(const FramePlan& plan);

    gpu::KernelLibrary* kernels_;
    double frames_per_second_;
    std::map<CueId, CueRenderer> cue_renderers_;
    std::vector<CueId> moved_;
    MasterOutput master_;
    bool warmed_up_ = false;
    bool has_cues_ = false; ///< Whether there is more than one scene.
    bool finished_ = false;
    std::uint64_t total_samples_ = 0;
};

} // namespace fernlight
