#pragma once

#include "render/mixer.hpp"
#include "render/progressive_renderer.hpp"
#include "show/frame_plan.hpp"

namespace fernlight {

/// Draws one cue of a live show, and preloads it while it is off air. Preloading compiles and runs the cue's
/// shaders, measures its cost, brings its lattices to their start, and makes its thumbnail.
class CueRenderer {
public:
    static constexpr Size thumbnail_size{192, 108};

    CueRenderer(gpu::KernelLibrary& kernels, double frames_per_second);

    /// Draws a frame for the output or the preview. Returns whether there is a new picture.
    bool draw(gpu::Commands& commands, const CueFrame& frame, Size size);

    /// Does one step of preloading. If it throws an `Error`, this revision of the cue counts as broken.
    void preload(gpu::Commands& commands, const CueFrame& frame, Size output);

    /// Discards all samples, for example when the shaders have changed.
    void restart();

    Readiness readiness() const;
    bool is_ready() const { return ready_; }
    bool has_failed_on(const CueFrame& frame) const { return broken_revision_ == frame.revision; }
    bool is_preloaded_for(const CueFrame& frame) const { return preloaded_revision_ == frame.revision; }

    /// The last picture, for the mixer.
    MixerInput light(double weight = 1) const {
        return {progressive_.picture(), progressive_.background(), weight};
    }

    /// Brings `monitor` up to date with the last picture. Returns whether that took any work.
    bool update_monitor(gpu::Commands& commands);
    /// These two are 8-bit sRGB with the background, for the window's panels. They are empty at first.
    const gpu::Image& monitor() const { return monitor_; }
    const gpu::Image& thumbnail() const { return has_thumbnail() ? thumbnail_ : monitor_; }
    bool has_thumbnail() const { return !thumbnail_.empty(); }

    ProgressiveRenderer& progressive() { return progressive_; }

private:
    void measure_cost(gpu::Commands& commands, const CueFrame& frame, Size output);
    void keep_thumbnail(gpu::Commands& commands, const CueFrame& frame);

    double frames_per_second_;
    ProgressiveRenderer progressive_;
    Mixer mixer_;
    gpu::Image monitor_;
    bool monitor_is_outdated_ = false;
    gpu::Image thumbnail_;
    int thumbnail_steps_ = 0;
    /// 0 before the first thumbnail, then the number of the next timed frame. A second thumbnail follows
    /// those.
    int timed_frame_ = 0;
    std::uint64_t preloaded_revision_ = 0;
    std::uint64_t broken_revision_ = 0;
    bool ready_ = false;
};

} // namespace fernlight
