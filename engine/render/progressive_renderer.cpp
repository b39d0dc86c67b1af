#include "render/progressive_renderer.hpp"

#include <utility>

namespace fernlight {
namespace {

constexpr std::uint64_t finished_samples_per_pixel = 400;

/// A mouse drag often pauses for a frame, which must not start the full-size picture.
constexpr double seconds_before_full_size = 0.2;

} // namespace

ProgressiveRenderer::ProgressiveRenderer(gpu::KernelLibrary& kernels, double frames_per_second, Output output)
    : kernels_(&kernels), output_(output), governor_(frames_per_second), draft_{Renderer(kernels)},
      full_{Renderer(kernels)} {}

void ProgressiveRenderer::restart() {
    draft_.renderer = Renderer(*kernels_);
    full_.renderer = Renderer(*kernels_);
}

bool ProgressiveRenderer::finished() const {
    const bool has_points = !shown_->renderer.uses_points() ||
                            shown_->resolved_samples >= finished_samples_per_pixel * canvas_.area();
    return !moving_ && !waiting_ && shown_->size == canvas_ && has_points && shown_->resolved_completion == 1;
}

bool ProgressiveRenderer::begin_frame(gpu::Commands& commands, Target& target, const PreparedScene& prepared,
                                      const FrameRequest& request, const Snapshots& snapshots) {
    target.size = request.size;
    const bool restarted = target.renderer.begin_frame(commands, prepared, request, snapshots);
    target.samples = restarted ? 0 : target.samples;
    return restarted;
}

void ProgressiveRenderer::accumulate(gpu::Commands& commands, Target& target, WorkBudget budget) {
    commands.finish();
    const Stopwatch watch;
    target.renderer.accumulate(commands, budget);
    commands.finish();
    if (target.renderer.uses_points() && budget.points > 0) {
        governor_.note_accumulating(budget.points, watch.seconds(), target.renderer.walked_share());
        target.samples += budget.points;
        total_samples_ += budget.points;
    }
}

void ProgressiveRenderer::resolve(gpu::Commands& commands, Target& target) {
    target.renderer.resolve(commands, output_, target.picture);
    target.background = target.renderer.background();
    commands.finish();
    target.resolved_samples = target.samples;
    target.resolved_completion = target.renderer.completion();
    shown_ = &target;
}

bool ProgressiveRenderer::draw_thumbnail(gpu::Commands& commands, const PreparedScene& prepared, double time,
                                         Size size) {
    constexpr std::uint64_t samples_per_pixel = 10;
    if (!ready_for(prepared)) {
        return false;
    }
    shown_ = &draft_;
    full_ = {Renderer(*kernels_)};
    begin_frame(commands, draft_, prepared, {size, time, Purpose::live, governor_.in_show()});
    draft_.renderer.accumulate(commands, {samples_per_pixel * size.area(), remaining_budget({}).seconds});
    draft_.renderer.clear_history();
    resolve(commands, draft_);
    draft_.renderer.clear_history();
    governor_.reset_resolution();
    moving_ = true;
    canvas_ = {};
    return draft_.resolved_completion == 1;
}

bool ProgressiveRenderer::draw(gpu::Commands& commands, const PreparedScene& prepared, std::uint64_t revision,
                               double time, Size canvas) {
    waiting_ = !draft_.renderer.ready_for(prepared);
    if (waiting_) {
        return false;
    }
    if (moving_) {
        governor_.adapt(canvas);
    }
    const Size size = governor_.draft_size(canvas);
    const bool resized = size != draft_.size;
    Stopwatch watch;
    const bool restarted =
        begin_frame(commands, draft_, prepared, {size, time, Purpose::live, governor_.in_show()});
    const bool changed = std::exchange(revision_, revision) != revision;
    moving_ = restarted || changed || canvas != canvas_;
    canvas_ = canvas;
    if (!moving_) {
        return refine_still(commands, prepared, time, canvas);
    }
    commands.finish();
    const double setup_seconds = watch.seconds();
    accumulate(commands, draft_, remaining_budget(size));
    watch.lap();
    resolve(commands, draft_);
    if (!resized) { // The first use of new memory is slow, and would spoil the estimate.
        governor_.note_resolving(size, setup_seconds + watch.seconds());
    }
    since_last_move_.lap();
    return true;
}

bool ProgressiveRenderer::refine_still(gpu::Commands& commands, const PreparedScene& prepared, double time,
                                       Size canvas) {
    if (finished()) {
        return false;
    }
    const bool enlarges = (may_enlarge_ || shown_ == &full_) && draft_.size != canvas &&
                          since_last_move_.seconds() > seconds_before_full_size;
    Target& target = enlarges ? full_ : draft_;
    if (enlarges) {
        begin_frame(commands, full_, prepared, {canvas, time, Purpose::live, governor_.in_show()},
                    draft_.renderer.snapshots());
    }
    WorkBudget budget = remaining_budget({});
    budget.points = target.samples < 2 * finished_samples_per_pixel * canvas.area() ? budget.points : 0;
    accumulate(commands, target, budget);

    // Resolving costs as much as many samples, so it waits until the improvement will be visible.
    const std::uint64_t shown = shown_->resolved_samples;
    const std::uint64_t enough = finished_samples_per_pixel * canvas.area();
    const bool more_points = target.renderer.uses_points() && shown < enough &&
                             target.samples >= std::min(shown + shown / 2, enough);
    const double completion = target.renderer.completion();
    const bool more_complete = completion > target.resolved_completion &&
                               completion >= std::min(target.resolved_completion + 0.3, 1.0);
    const bool sharper = &target != shown_ && (!target.renderer.uses_points() || target.samples >= enough);
    const bool worth_it = more_points || more_complete || sharper;
    if (worth_it) {
        resolve(commands, target);
    }
    return worth_it;
}

} // namespace fernlight
