#include "show/cue_renderer.hpp"

#include "core/error.hpp"
#include "scene/keys.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {
namespace {

constexpr int timed_frames = 5;
/// A cue whose thumbnail needs more steps than this can be launched before it is complete.
constexpr int max_thumbnail_steps = 300;

} // namespace

CueRenderer::CueRenderer(gpu::KernelLibrary& kernels, double frames_per_second)
    : frames_per_second_(frames_per_second), progressive_(kernels, frames_per_second, Mixer::input_for({})),
      mixer_(kernels) {}

Readiness CueRenderer::readiness() const {
    if (broken_revision_ != 0) {
        return Readiness::broken;
    }
    return ready_ ? Readiness::ready : Readiness::soon;
}

void CueRenderer::restart() {
    progressive_.restart();
    preloaded_revision_ = broken_revision_ = 0;
}

bool CueRenderer::draw(gpu::Commands& commands, const CueFrame& frame, Size size) {
    progressive_.allow_full_size(frame.allows_full_size);
    const bool is_new = progressive_.draw(commands, *frame.prepared, frame.revision, frame.time, size);
    ready_ = ready_ || is_new;
    monitor_is_outdated_ = monitor_is_outdated_ || is_new;
    timed_frame_ = timed_frames + 1;
    preloaded_revision_ = broken_revision_ = 0;
    return is_new;
}

bool CueRenderer::update_monitor(gpu::Commands& commands) {
    if (!std::exchange(monitor_is_outdated_, false)) {
        return false;
    }
    mixer_.mix(commands, {{light()}}, {}, monitor_);
    return true;
}

void CueRenderer::measure_cost(gpu::Commands& commands, const CueFrame& frame, Size output) {
    // Small enough not to delay the show, and large enough to predict the cost of a full frame.
    const int rows = std::clamp(output.height / 3, thumbnail_size.height, 360);
    PreparedScene zoomed = *frame.prepared;
    for (Layer& layer : zoomed.scene.layers) { // So that nothing is reused from the last frame.
        const double scale = layer.settings.real(keys::layer.scale);
        layer.settings.set(keys::layer.scale, scale + (scale > 1 ? -0.01 : 0.01) * timed_frame_);
    }
    progressive_.draw(
        commands, zoomed, timed_frame_, frame.time + timed_frame_ / frames_per_second_,
        gpu::avoid_powers_of_two({std::max(static_cast<int>(rows * output.aspect()), 1), rows}, 2));
    ++timed_frame_;
}

void CueRenderer::keep_thumbnail(gpu::Commands& commands, const CueFrame& frame) {
    mixer_.mix(commands, {{light()}}, {}, thumbnail_);
    commands.finish();
    monitor_ = {}; // It may be large.
    monitor_is_outdated_ = true;
    thumbnail_steps_ = 0;
    ready_ = ready_ || timed_frame_ > 0;
    preloaded_revision_ = timed_frame_ > 0 ? frame.revision : 0;
    timed_frame_ = std::max(timed_frame_, 1);
}

void CueRenderer::preload(gpu::Commands& commands, const CueFrame& frame, Size output) {
    try {
        broken_revision_ = 0;
        ready_ = ready_ && progressive_.ready_for(*frame.prepared);
        if (timed_frame_ > 0 && timed_frame_ <= timed_frames) {
            measure_cost(commands, frame, output);
        } else if (progressive_.draw_thumbnail(commands, *frame.prepared, frame.time, thumbnail_size) ||
                   (progressive_.ready_for(*frame.prepared) && ++thumbnail_steps_ > max_thumbnail_steps)) {
            keep_thumbnail(commands, frame);
        }
    } catch (const Error&) {
        broken_revision_ = frame.revision;
        throw;
    }
}

} // namespace fernlight
