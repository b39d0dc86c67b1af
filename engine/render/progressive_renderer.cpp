#include "render/progressive_renderer.hpp"

#include <utility>

namespace fernlight {
namespace {

constexpr std::uint64_t finished_samples_per_pixel = 400;

/// A drag pauses for a frame now and then; that is no reason to start on the full picture.
constexpr double seconds_before_rest = 0.2;

} // namespace

Viewer::Viewer(gpu::KernelLibrary& kernels, double frames_per_second)
    : kernels_(&kernels), governor_(frames_per_second), draft_{Renderer(kernels)}, full_{Renderer(kernels)} {}

void Viewer::restart() {
    draft_.renderer = Renderer(*kernels_);
    full_.renderer = Renderer(*kernels_);
}

bool Viewer::finished() const {
    const bool has_points = !shown_->renderer.takes_points() ||
                            shown_->developed_samples >= finished_samples_per_pixel * canvas_.area();
    return !moving_ && !waiting_ && shown_->size == canvas_ && has_points &&
           shown_->developed_completion == 1;
}

bool Viewer::aim(gpu::Commands& commands, Track& track, const PreparedScene& prepared, const Shot& shot,
                 const Snapshots& snapshots) {
    track.size = shot.size;
    const bool restarted = track.renderer.aim(commands, prepared, shot, snapshots);
    track.samples = restarted ? 0 : track.samples;
    return restarted;
}

void Viewer::refine(gpu::Commands& commands, Track& track, Effort effort) {
    commands.finish();
    const Stopwatch watch;
    track.renderer.refine(commands, effort);
    commands.finish();
    if (track.renderer.takes_points() && effort.points > 0) {
        governor_.note_refining(effort.points, watch.seconds(), track.renderer.walked_share());
        track.samples += effort.points;
        total_samples_ += effort.points;
    }
}

void Viewer::develop(gpu::Commands& commands, Track& track) {
    track.renderer.develop(commands, {}, track.picture);
    commands.finish();
    track.developed_samples = track.samples;
    track.developed_completion = track.renderer.completion();
    shown_ = &track;
}

bool Viewer::park(gpu::Commands& commands, const PreparedScene& prepared, double time, Size size) {
    constexpr std::uint64_t samples_per_pixel = 10;
    if (!ready_for(prepared)) {
        return false;
    }
    shown_ = &draft_;
    full_ = {Renderer(*kernels_)};
    aim(commands, draft_, prepared, {size, time, Purpose::live, governor_.in_show()});
    draft_.renderer.refine(commands, {samples_per_pixel * size.area(), effort_beside({}).seconds});
    draft_.renderer.forget_trails();
    develop(commands, draft_);
    draft_.renderer.forget_trails();
    governor_.start_over();
    moving_ = true;
    canvas_ = {};
    return draft_.developed_completion == 1;
}

bool Viewer::draw(gpu::Commands& commands, const PreparedScene& prepared, std::uint64_t revision, double time,
                  Size canvas) {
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
    const bool restarted = aim(commands, draft_, prepared, {size, time, Purpose::live, governor_.in_show()});
    const bool changed = std::exchange(revision_, revision) != revision;
    moving_ = restarted || changed || canvas != canvas_;
    canvas_ = canvas;
    if (!moving_) {
        return rest(commands, prepared, time, canvas);
    }
    commands.finish();
    const double aiming_seconds = watch.seconds();
    refine(commands, draft_, effort_beside(size));
    watch.lap();
    develop(commands, draft_);
    if (!resized) { // New memory is slow the first time.
        governor_.note_developing(size, aiming_seconds + watch.seconds());
    }
    resting_.lap();
    return true;
}

bool Viewer::rest(gpu::Commands& commands, const PreparedScene& prepared, double time, Size canvas) {
    if (finished()) {
        return false;
    }
    const bool enlarges = (may_enlarge_ || shown_ == &full_) && draft_.size != canvas &&
                          resting_.seconds() > seconds_before_rest;
    Track& track = enlarges ? full_ : draft_;
    if (enlarges) {
        aim(commands, full_, prepared, {canvas, time, Purpose::live, governor_.in_show()},
            draft_.renderer.snapshots());
    }
    Effort effort = effort_beside({});
    effort.points = track.samples < 2 * finished_samples_per_pixel * canvas.area() ? effort.points : 0;
    refine(commands, track, effort);

    // Developing costs as much as a lot of refining, so it waits until that will show.
    const std::uint64_t shown = shown_->developed_samples;
    const std::uint64_t enough = finished_samples_per_pixel * canvas.area();
    const bool more_points = track.renderer.takes_points() && shown < enough &&
                             track.samples >= std::min(shown + shown / 2, enough);
    const double completion = track.renderer.completion();
    const bool more_complete = completion > track.developed_completion &&
                               completion >= std::min(track.developed_completion + 0.3, 1.0);
    const bool sharper = &track != shown_ && (!track.renderer.takes_points() || track.samples >= enough);
    const bool worth_it = more_points || more_complete || sharper;
    if (worth_it) {
        develop(commands, track);
    }
    return worth_it;
}

} // namespace fernlight
