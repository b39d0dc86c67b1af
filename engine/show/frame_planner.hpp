#pragma once

#include "core/job.hpp"
#include "scene/show/cue_morph.hpp"
#include "show/cue_playback.hpp"
#include "show/frame_plan.hpp"

#include <map>

namespace fernlight {

/// Makes the plan of each live frame. It runs the sequencer on the live clock, plays the cues that are
/// visible, builds cue morphs in the background, and keeps the session's focus on the cue that the user sees.
class FramePlanner {
public:
    /// The state of the window and of the renderer in one frame.
    struct Context {
        double now = 0; ///< From `steady_seconds`.
        double aspect = 16.0 / 9;
        bool in_gesture = false;
        bool editing = false;
        std::function<Readiness(CueId)> readiness = [](CueId) { return Readiness::ready; };
    };

    /// How far the show has moved on since the last frame.
    struct Step {
        double seconds = 0;
        double beats = 0;
        Signals signals; ///< The show's beat, the tempo, the sound and the pad.
    };

    explicit FramePlanner(Session& session) : session_(&session), sequencer_(session.focus()) {}

    const FramePlan& update(const Context& context, const Step& step, const MasterControls& master);

    Sequencer& sequencer() { return sequencer_; }
    const Sequencer& sequencer() const { return sequencer_; }

    /// Gives the focus to a cue at the next update; with 0, to the cue on air.
    void preview(CueId cue) { wanted_focus_ = cue; }
    /// Returns the cue in focus if it is off air, and otherwise 0.
    CueId previewed() const {
        return focus_is_deferred_ || session_->focus() == sequencer_.on_air() ? 0 : session_->focus();
    }

    /// The scene of a cue, with its modulators applied.
    const PreparedScene& played(CueId cue) const { return preparer_of(cue).shown(); }

private:
    /// The cue morph of the fade with that number.
    struct MorphState {
        std::uint64_t fade = 0;
        bool building = false;
        std::optional<CueMorph> morph;
        Still still;
    };

    void update_sequencer(const Context& context, const Step& step);
    void update_morph(const Signals& signals);
    bool morphs() const { return sequencer_.fade() && (morph_.building || morph_.morph); }
    const ScenePreparer& preparer_of(CueId cue) const;
    Still still_of(CueId cue) const { return {played(cue), session_->running(cue).transport.time}; }
    CueFrame play(CueId cue, double seconds, const Signals& signals, double weight);
    void add_cue(CueId cue, double weight, const Step& step);
    void write_plan(const Step& step, double aspect);

    Session* session_;
    Sequencer sequencer_;
    std::optional<CueId> wanted_focus_;
    bool focus_is_deferred_ = false; ///< The focus will go to the cue on air when the gesture ends.
    CueId last_on_air_ = 0;
    std::map<CueId, CuePlayback> playbacks_;
    MorphState morph_;
    Job<std::pair<std::uint64_t, std::optional<CueMorph>>> morph_job_;
    FramePlan plan_;
};

} // namespace fernlight
