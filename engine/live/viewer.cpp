#include "live/viewer.hpp"

namespace fernlight {
namespace {

constexpr std::uint64_t finished_samples_per_pixel = 400;

/// A drag pauses for a frame now and then; that is no reason to start on the full picture.
constexpr double seconds_before_rest = 0.2;

} // namespace

Viewer::Viewer(gpu::KernelLibrary& kernels, double frames_per_second)
    : governor_(frames_per_second), draft_{Renderer(kernels)}, full_{Renderer(kernels)} {}

bool Viewer::finished() const {
    return !moving_ && shown_->size == canvas_ &&
           shown_->developed_samples >= finished_samples_per_pixel * canvas_.area();
}

bool Viewer::aim(gpu::Commands& commands, Track& track, const PreparedScene& prepared, const Shot& shot) {
    track.size = shot.size;
    const bool restarted = track.renderer.aim(commands, prepared, shot);
    track.samples = restarted ? 0 : track.samples;
    return restarted;
}

void Viewer::refine(gpu::Commands& commands, Track& track, std::uint64_t samples) {
    commands.finish();
    const Stopwatch watch;
    track.renderer.refine(commands, samples);
    commands.finish();
    governor_.note_refining(samples, watch.seconds());
    track.samples += samples;
    total_samples_ += samples;
}

void Viewer::develop(gpu::Commands& commands, Track& track) {
    track.renderer.develop(commands, {}, track.picture);
    commands.finish();
    track.developed_samples = track.samples;
    shown_ = &track;
}

void Viewer::draw(gpu::Commands& commands, const PreparedScene& prepared, std::uint64_t revision, double time,
                  Size canvas) {
    if (moving_) {
        governor_.adapt(canvas);
    }
    if (purpose_ != Purpose::live && full_.samples > 0) {
        aim(commands, full_, prepared, {full_.size, time, purpose_});
    }
    const Size size = governor_.draft_size(canvas);
    const bool resized = size != draft_.size;
    const bool restarted =
        aim(commands, draft_, prepared, {size, time, std::exchange(purpose_, Purpose::live)});
    const bool changed = std::exchange(revision_, revision) != revision;
    moving_ = restarted || changed || canvas != canvas_;
    canvas_ = canvas;
    if (!moving_) {
        rest(commands, prepared, time, canvas);
        return;
    }
    Stopwatch watch;
    commands.finish();
    const double clearing_seconds = watch.seconds();
    refine(commands, draft_, governor_.samples_beside(size));
    watch.lap();
    develop(commands, draft_);
    if (!resized) { // New memory is slow the first time.
        governor_.note_developing(size, clearing_seconds + watch.seconds());
    }
    resting_.lap();
}

void Viewer::rest(gpu::Commands& commands, const PreparedScene& prepared, double time, Size canvas) {
    if (finished()) {
        return;
    }
    const bool enlarges = draft_.size != canvas && resting_.seconds() > seconds_before_rest;
    Track& track = enlarges ? full_ : draft_;
    if (enlarges) {
        aim(commands, full_, prepared, {canvas, time, Purpose::live});
    }
    if (track.samples < 2 * finished_samples_per_pixel * canvas.area()) {
        refine(commands, track, governor_.samples_beside({}));
    }
    // Developing costs as much as many samples, so it waits until they will show.
    const std::uint64_t shown = shown_->developed_samples;
    if (track.samples >= std::min(shown + shown / 2, finished_samples_per_pixel * canvas.area())) {
        develop(commands, track);
    }
}

} // namespace fernlight
