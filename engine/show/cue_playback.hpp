#pragma once

#include "editing/session.hpp"
#include "scene/modulation/signal.hpp"

#include <optional>

namespace fernlight {

/// Plays one cue: it advances the cue's time, and applies its modulators and phases.
class CuePlayback {
public:
    /// The cue's modulators count their beats from this one.
    void set_first_beat(double beat) { first_beat_ = beat; }

    /// `live` has the show's beat, the tempo, the sound and the pad. A paused cue keeps those that it had.
    /// Fails if the modulators cannot be applied.
    void advance(RunningCue& running, double seconds, const Signals& live);

    /// The scene as it is played. It is the edited one if nothing modulates it.
    const ScenePreparer& preparer(const RunningCue& running) const;

private:
    double first_beat_ = 0;
    Signals signals_;
    std::optional<ScenePreparer>
        modulated_; ///< Made when the played scene first differs from the edited one.
};

} // namespace fernlight
