#include "show/cue_playback.hpp"

namespace fernlight {
namespace {

bool plays_as_edited(const RunningCue& running) {
    return running.preparer.shown().scene.modulators.empty() && !running.phases.has_phases();
}

} // namespace

void CuePlayback::advance(RunningCue& running, double seconds, const Signals& live) {
    const double time_before = running.transport.time;
    running.transport.advance(seconds);
    if (running.transport.playing) {
        signals_ = live;
        signals_.beat -= first_beat_;
    }
    signals_.time = running.transport.time;
    const PreparedScene& edited = running.preparer.shown();
    running.phases.follow(edited, running.preparer.revision(), time_before, signals_);
    running.transport.lead = running.phases.timeline_lead();
    if (plays_as_edited(running)) {
        return;
    }
    ScenePreparer& played = modulated_ ? *modulated_ : modulated_.emplace(edited);
    const auto scene = std::make_shared<const Scene>(running.phases.played());
    if (!edited.scene.modulators.empty()) {
        played.follow(scene, &edited);
    } else if (*scene != played.shown().scene) {
        played.show(scene, {*scene, edited.models}); // Phases do not change the models.
    }
}

const ScenePreparer& CuePlayback::preparer(const RunningCue& running) const {
    return modulated_ && !plays_as_edited(running) ? *modulated_ : running.preparer;
}

} // namespace fernlight
