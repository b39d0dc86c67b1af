#pragma once

#include "core/stopwatch.hpp"
#include "render/quality_governor.hpp"
#include "render/renderer.hpp"

namespace fernlight {

/// Keeps a live picture of a scene. While it moves, each frame is a draft that fits the frame time. Once it
/// rests, it is refined at full size until more samples would not show.
class ProgressiveRenderer {
public:
    ProgressiveRenderer(gpu::KernelLibrary& kernels, double frames_per_second);

    /// Does one frame's work. `revision` must change whenever the scene does. The old picture stays while the
    /// scene's shaders compile. Returns whether there is a new picture.
    bool draw(gpu::Commands& commands, const PreparedScene& prepared, std::uint64_t revision, double time,
              Size canvas);

    /// A picture of full size takes longer than a frame, which shows as a jolt in whatever else moves.
    /// Without leave, a picture at rest is refined only as a draft.
    void allow_full_size(bool allowed) { may_enlarge_ = allowed; }

    /// Takes a step toward a small still, which frees the memory of a large picture but keeps a lattice's
    /// state. Returns whether it is complete.
    bool park(gpu::Commands& commands, const PreparedScene& prepared, double time, Size size);

    /// See `Renderer::ready_for`.
    bool ready_for(const PreparedScene& prepared) { return draft_.renderer.ready_for(prepared); }

    /// Drops what has been refined, as when the shaders have changed.
    void restart();

    /// The best picture so far, which may be smaller than the canvas.
    const gpu::Image& picture() const { return shown_->picture; }
    bool moving() const { return moving_; }
    bool finished() const;
    /// Of the scene that was last drawn; none while a new one waits.
    Snapshots snapshots() const { return waiting_ ? Snapshots() : draft_.renderer.snapshots(); }

    /// In the picture that is shown.
    std::uint64_t samples() const { return shown_->resolved_samples; }
    std::uint64_t total_samples() const { return total_samples_; }
    /// What fits in a frame beside developing a picture of that size.
    WorkBudget budget_beside(Size resolved) const {
        return {governor_.samples_beside(resolved), governor_.seconds_beside(resolved)};
    }
    QualityGovernor& governor() { return governor_; }
    const QualityGovernor& governor() const { return governor_; }

private:
    struct Track {
        Renderer renderer;
        gpu::Image picture;
        Size size;
        std::uint64_t samples = 0;
        std::uint64_t resolved_samples = 0;
        double resolved_completion = 0;
    };

    static bool begin_frame(gpu::Commands& commands, Track& track, const PreparedScene& prepared,
                            const FrameRequest& shot, const Snapshots& snapshots = {});
    void accumulate(gpu::Commands& commands, Track& track, WorkBudget budget);
    void resolve(gpu::Commands& commands, Track& track);
    bool rest(gpu::Commands& commands, const PreparedScene& prepared, double time, Size canvas);

    gpu::KernelLibrary* kernels_;
    QualityGovernor governor_;
    Track draft_;
    Track full_;
    const Track* shown_ = &draft_;
    Size canvas_;

    std::uint64_t revision_ = 0;
    std::uint64_t total_samples_ = 0;
    bool may_enlarge_ = true;
    bool moving_ = true;
    bool waiting_ = false; ///< For a shader.
    Stopwatch resting_;
};

} // namespace fernlight
