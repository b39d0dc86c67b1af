#include "render/progressive_renderer.hpp"

#include <utility>

namespace fernlight {
namespace {

constexpr std::uint64_t finished_samples_per_pixel = 400;

/// A drag pauses for a frame now and then; that is no reason to start on the full picture.
constexpr double seconds_before_rest = 0.2;

} // namespace

ProgressiveRenderer::ProgressiveRenderer(gpu::KernelLibrary& kernels, double frames_per_second)
    : kernels_(&kernels), governor_(frames_per_second), draft_{Renderer(kernels)}, full_{Renderer(kernels)} {}

void ProgressiveRenderer::restart() {
    draft_.renderer = Renderer(*kernels_);
    full_.renderer = Renderer(*kernels_);
}

bool ProgressiveRenderer::finished() const {
    const bool has_points = !shown_->renderer.takes_points() ||
                            shown_->resolved_samples >= finished_samples_per_pixel * canvas_.area();
    return !moving_ && !waiting_ && shown_->size == canvas_ && has_points && shown_->resolved_completion == 1;
}

bool ProgressiveRenderer::begin_frame(gpu::Commands& commands, Track& track, const PreparedScene& prepared,
                                      const FrameRequest& shot, const Snapshots& snapshots) {
    track.size = shot.size;
    const bool restarted = track.renderer.begin_frame(commands, prepared, shot, snapshots);
    track.samples = restarted ? 0 : track.samples;
    return restarted;
}

void ProgressiveRenderer::accumulate(gpu::Commands& commands, Track& track, WorkBudget budget) {
    commands.finish();
    const Stopwatch watch;
    track.renderer.accumulate(commands, budget);
    commands.finish();
    if (track.renderer.takes_points() && budget.points > 0) {
        governor_.note_accumulating(budget.points, watch.seconds(), track.renderer.walked_share());
        track.samples += budget.points;
        total_samples_ += budget.points;
    }
}

void ProgressiveRenderer::resolve(gpu::Commands& commands, Track& track) {
    track.renderer.resolve(commands, {}, track.picture);
    commands.finish();
    track.resolved_samples = track.samples;
    track.resolved_completion = track.renderer.completion();
    shown_ = &track;
}

bool ProgressiveRenderer::park(gpu::Commands& commands, const PreparedScene& prepared, double time,
                               Size size) {
    constexpr std::uint64_t samples_per_pixel = 10;
    if (!ready_for(prepared)) {
        return false;
    }
    shown_ = &draft_;
    full_ = {Renderer(*kernels_)};
    begin_frame(commands, draft_, prepared, {size, time, Purpose::live, governor_.in_show()});
    draft_.renderer.accumulate(commands, {samples_per_pixel * size.area(), budget_beside({}).seconds});
    draft_.renderer.forget_trails();
    resolve(commands, draft_);
    draft_.renderer.forget_trails();
    governor_.start_over();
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
        return rest(commands, prepared, time, canvas);
    }
    commands.finish();
    const double aiming_seconds = watch.seconds();
    accumulate(commands, draft_, budget_beside(size));
    watch.lap();
    resolve(commands, draft_);
    if (!resized) { // New memory is slow the first time.
        governor_.note_resolving(size, aiming_seconds + watch.seconds());
    }
    resting_.lap();
    return true;
}

bool ProgressiveRenderer::rest(gpu::Commands& commands, const PreparedScene& prepared, double time,
                               Size canvas) {
    if (finished()) {
        return false;
    }
    const bool enlarges = (may_enlarge_ || shown_ == &full_) && draft_.size != canvas &&
                          resting_.seconds() > seconds_before_rest;
    Track& track = enlarges ? full_ : draft_;
    if (enlarges) {
        begin_frame(commands, full_, prepared, {canvas, time, Purpose::live, governor_.in_show()},
                    draft_.renderer.snapshots());
    }
    WorkBudget budget = budget_beside({});
    budget.points = track.samples < 2 * finished_samples_per_pixel * canvas.area() ? budget.points : 0;
    accumulate(commands, track, budget);

    // Developing costs as much as a lot of refining, so it waits until that will show.
    const std::uint64_t shown = shown_->resolved_samples;
    const std::uint64_t enough = finished_samples_per_pixel * canvas.area();
    const bool more_points = track.renderer.takes_points() && shown < enough &&
                             track.samples >= std::min(shown + shown / 2, enough);
    const double completion = track.renderer.completion();
    const bool more_complete = completion > track.resolved_completion &&
                               completion >= std::min(track.resolved_completion + 0.3, 1.0);
    const bool sharper = &track != shown_ && (!track.renderer.takes_points() || track.samples >= enough);
    const bool worth_it = more_points || more_complete || sharper;
    if (worth_it) {
        resolve(commands, track);
    }
    return worth_it;
}

} // namespace fernlight
