#pragma once

#include "editing/phase_compensator.hpp"
#include "editing/scene_preparer.hpp"
#include "editing/transport.hpp"
#include "scene/show/show.hpp"

#include <map>

namespace fernlight {

/// The playback state of one cue: its prepared scene and its time.
struct RunningCue {
    ScenePreparer preparer;
    Transport transport;
    PhaseCompensator phases;
};

/// Keeps a `RunningCue` for each cue of a show that has a scene.
class RunningCues {
public:
    RunningCue& at(CueId cue) { return cues_.at(cue); }
    const RunningCue& at(CueId cue) const { return cues_.at(cue); }
    /// Whether every cue of `show` that has a scene is running.
    bool covers(const Show& show) const;
    /// Whether any scene is still being prepared.
    bool busy() const;

    /// Runs a cue with a scene that is already prepared. A cue that is running keeps its time unless
    /// `restarts`. A broken cue is ignored.
    void start(const Cue& cue, PreparedScene prepared, bool restarts);

    /// Adds and removes cues to match `show`, and prepares the scenes that have changed. A new cue shows
    /// `placeholder` until its own scene is prepared.
    void update(const Show& show, const PreparedScene& placeholder);

    /// Returns `show` with each scene that failed to prepare replaced by the cue's last good scene.
    Show drawable(Show show) const;

private:
    std::map<CueId, RunningCue> cues_;
};

} // namespace fernlight
