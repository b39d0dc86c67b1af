#pragma once

#include "core/stopwatch.hpp"
#include "render/quality_governor.hpp"
#include "render/renderer.hpp"

namespace fernlight {

/// Keeps a live picture of a scene. While the scene moves, each frame is a draft that fits the frame time.
/// When it stops, samples are added at full size until more would make no visible difference.
class ProgressiveRenderer {
public:
    ProgressiveRenderer(gpu::KernelLibrary& kernels, double frames_per_second, Output output = {});

    /// Does one frame's work. `revision` must change whenever the scene does. The old picture stays while the
    /// scene's shaders compile. Returns whether there is a new picture.
    bool draw(gpu::Commands& commands, const PreparedScene& prepared, std::uint64_t revision, double time,
              Size canvas);

    /// Resolving at full size takes longer than a frame, which makes anything else that moves stutter. If it
    /// is not allowed, a still scene gains samples at the draft's size only.
    void allow_full_size(bool allowed) { may_enlarge_ = allowed; }

    /// Does one step of rendering a small still. This frees the memory of a large picture, but keeps a
    /// lattice's state. Returns whether the still is complete.
    bool draw_thumbnail(gpu::Commands& commands, const PreparedScene& prepared, double time, Size size);

    /// See `Renderer::ready_for`.
    bool ready_for(const PreparedScene& prepared) { return draft_.renderer.ready_for(prepared); }

    /// Discards all samples, for example when the shaders have changed.
    void restart();

    /// The best picture so far, which may be smaller than the canvas.
    const gpu::Image& picture() const { return shown_->picture; }
    /// The background of the scene in that picture, as linear light.
    glm::vec3 background() const { return shown_->background; }
    bool moving() const { return moving_; }
    bool finished() const;

    /// The state of the scene that was last drawn; empty while a new scene waits for its shaders.
    Snapshots snapshots() const { return waiting_ ? Snapshots() : draft_.renderer.snapshots(); }

    /// The samples in the picture that is shown.
    std::uint64_t samples() const { return shown_->resolved_samples; }
    std::uint64_t total_samples() const { return total_samples_; }

    /// The work that fits in a frame that also resolves a picture of that size.
    WorkBudget remaining_budget(Size resolved) const {
        return {governor_.remaining_samples(resolved), governor_.remaining_seconds(resolved)};
    }
    QualityGovernor& governor() { return governor_; }
    const QualityGovernor& governor() const { return governor_; }

private:
    struct Target {
        Renderer renderer;
        gpu::Image picture;
        glm::vec3 background{0};
        Size size;
        std::uint64_t samples = 0;
        std::uint64_t resolved_samples = 0;
        double resolved_completion = 0;
    };

    static bool begin_frame(gpu::Commands& commands, Target& target, const PreparedScene& prepared,
                            const FrameRequest& request, const Snapshots& snapshots = {});
    void accumulate(gpu::Commands& commands, Target& target, WorkBudget budget);
    void resolve(gpu::Commands& commands, Target& target);
    bool refine_still(gpu::Commands& commands, const PreparedScene& prepared, double time, Size canvas);

    gpu::KernelLibrary* kernels_;
    Output output_;
    QualityGovernor governor_;
    Target draft_;
    Target full_;
    const Target* shown_ = &draft_;
    Size canvas_;

    std::uint64_t revision_ = 0;
    std::uint64_t total_samples_ = 0;
    bool may_enlarge_ = true;
    bool moving_ = true;
    bool waiting_ = false; ///< For a shader to compile.
    Stopwatch since_last_move_;
};

} // namespace fernlight
