#pragma once

#include "editing/session.hpp"
#include "scene/modulation/signal.hpp"
#include "show/beat_clock.hpp"
#include "show/connections.hpp"
#include "show/control/midi_map.hpp"
#include "show/control/osc_remote.hpp"
#include "show/frame_plan.hpp"
#include "show/link_sync.hpp"
#include "show/player.hpp"

namespace fernlight {

/// In the order of `keys::master.sync`.
enum class Sync : std::uint8_t { own, audio, midi, link };

struct ShowOptions {
    Path program;      ///< Fernlight itself, which the inputs run as their relay.
    std::string midi;  ///< As `MidiInput` takes it, or `off`. If empty, it comes on when there are bindings.
    std::string audio; ///< As `AudioInput` takes it; empty for none.
    std::optional<int> osc_port;
    std::string osc_host = "127.0.0.1";
    Sync sync = Sync::own;
    bool limits_flashes = true;
};

/// Plays a session: it keeps the beat, obeys the inputs, launches cues and runs modulators. It needs no
/// device, and so outlives one that is lost.
class ShowController {
public:
    struct Situation {
        double now = 0; ///< `steady_seconds`.
        double aspect = 16.0 / 9;
        bool in_gesture = false;
        bool editing = false;
        std::function<Readiness(CueId)> readiness = [](CueId) { return Readiness::ready; };
    };

    ShowController(Session& session, ShowOptions options);

    /// These two come before and after the session's update, in every frame.
    void take_input(double now);
    const FramePlan& update(const Situation& situation);

    Session& session() const { return *session_; }
    const Player& player() const { return player_; }
    const BeatClock& clock() const { return clock_; }
    const Sound& sound() const { return sound_; }
    Connections& connections() { return connections_; }
    MidiMap& midi_map() { return midi_map_; }
    Random& random() { return random_; }
    /// Whether the tempo's source gives one now.
    bool in_sync() const { return in_sync_; }
    const OscRemote& osc_remote() const { return osc_remote_; }

    /// The present values of `keys::master`, and a change to one, which fails if it does not suit.
    Settings readings() const;
    void set(const Parameter& key, const Value& value);

    void launch(CueId cue) { player_.launch(session_->show(), cue, clock_.beat()); }
    /// The cue that many after the one that is on air or on its way.
    void launch_neighbour(int step);
    /// Launches the cue that is previewed, or else the one on the other deck.
    void take() { launch(previewed() != 0 ? previewed() : player_.off_air()); }
    /// Gives the focus to a cue at the next update; with 0, to the one on air.
    void preview(CueId cue) { wanted_focus_ = cue; }
    /// The cue in focus, if that is not on air.
    CueId previewed() const {
        return follows_air_ || session_->focus() == player_.on_air() ? 0 : session_->focus();
    }
    void tap();
    void strike_pad() { pad_time_ = now_; }

    void switch_midi(bool on);
    void switch_audio(bool on);

    /// The scene of a cue as its modulators have it now.
    const PreparedScene& played(CueId cue) const { return follower_of(cue).shown(); }

    bool has_inputs() const {
        return connections_.midi || connections_.osc || connections_.audio || connections_.link;
    }
    /// Whether anything may change with no input from the window.
    bool lively() const;

private:
    /// What a cue needs while it is drawn.
    struct Performer {
        double first_beat = 0;
        Signals signals;
        std::optional<SceneFollower> modulated;
    };

    struct Crossing {
        std::uint64_t transition = 0;
        bool building = false;
        std::optional<CueMorph> bridge;
        Still still;
    };

    double keep_time(double seconds);
    void follow_own_tempo();
    void set_sync(Sync sync);
    void set_tempo(double tempo);
    void set_place_in_bar(double place);
    /// The cue on air, or the one in focus until the player has heard of another document.
    CueId playing_cue() const;
    void follow_player(const Situation& situation, double beats_passed);
    void follow_transition();
    const SceneFollower& follower_of(CueId cue) const;
    Still still_of(CueId cue) const { return {played(cue), session_->running(cue).transport.time}; }
    CueFrame perform(CueId cue, double seconds, double weight);
    bool morphs() const { return player_.transition() && (crossing_.building || crossing_.bridge); }
    void add_to_programme(CueId cue, const Mix& mix, double seconds);
    void write_programme(double seconds, double aspect);

    Session* session_;
    ShowOptions options_;
    Connections connections_;
    MidiMap midi_map_;
    OscRemote osc_remote_;
    LinkSync link_sync_;
    Random random_;

    double now_ = 0;
    BeatClock clock_;
    double own_tempo_ = 0;   ///< The document's, as it last was.
    Reference tempo_origin_; ///< That document's.
    bool in_sync_ = true;
    Sound sound_;
    double pad_time_ = -never;

    Player player_;
    std::optional<CueId> wanted_focus_;
    bool follows_air_ = false; ///< The focus is to go to the cue on air when the gesture is over.
    CueId last_on_air_ = 0;
    std::map<CueId, Performer> performers_;
    Crossing crossing_;
    Job<std::pair<std::uint64_t, std::optional<CueMorph>>> bridging_;
    FramePlan plan_;
};

} // namespace fernlight
