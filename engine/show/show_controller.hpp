#pragma once

#include "editing/session.hpp"
#include "show/beat_clock.hpp"
#include "show/connections.hpp"
#include "show/control/midi_map.hpp"
#include "show/control/osc_remote.hpp"
#include "show/frame_planner.hpp"
#include "show/link_sync.hpp"

namespace fernlight {

/// In the order of `keys::master.sync`.
enum class Sync : std::uint8_t { own, audio, midi, link };

struct ShowOptions {
    Path program; ///< Fernlight's own executable, which the inputs run as their relay process.
    /// A port name for `MidiInput`, or `off`. If it is empty, MIDI starts when the show has bindings.
    std::string midi;
    std::string audio; ///< A device name for `AudioInput`; empty for no sound.
    std::optional<int> osc_port;
    std::string osc_host = "127.0.0.1";
    Sync sync = Sync::own;
    bool limits_flashes = true;
};

/// Controls a live show: it keeps the beat, applies MIDI and OSC input, and holds the master controls. It
/// uses no graphics device, so it survives the loss of one.
class ShowController {
public:
    using Context = FramePlanner::Context;

    ShowController(Session& session, ShowOptions options);

    /// In every frame, call `take_input` before the session's update, and `update` after it.
    void take_input(double now);
    const FramePlan& update(const Context& context);

    Session& session() const { return *session_; }
    const Sequencer& sequencer() const { return planner_.sequencer(); }
    const BeatClock& clock() const { return clock_; }
    const Sound& sound() const { return sound_; }
    Connections& connections() { return connections_; }
    MidiMap& midi_map() { return midi_map_; }
    Random& random() { return random_; }
    /// Whether the chosen source of the tempo is giving one.
    bool in_sync() const { return in_sync_; }
    const OscRemote& osc_remote() const { return osc_remote_; }

    /// Returns the present values of `keys::master`.
    Settings readings() const;
    /// Sets one of those keys. Fails if the value is not valid for it.
    void set(const Parameter& key, const Value& value);

    void launch(CueId cue) { planner_.sequencer().launch(session_->show(), cue, clock_.beat()); }
    /// Launches the cue `step` places after the one that is on air or pending.
    void launch_neighbour(int step);
    /// Launches the cue in the preview, or else the one on the other deck.
    void take() { launch(previewed() != 0 ? previewed() : sequencer().off_air()); }
    /// See `FramePlanner` for these three.
    void preview(CueId cue) { planner_.preview(cue); }
    CueId previewed() const { return planner_.previewed(); }
    const PreparedScene& played(CueId cue) const { return planner_.played(cue); }

    void tap();
    void trigger_pad() { pad_time_ = now_; }
    void switch_midi(bool on);
    void switch_audio(bool on);

    bool has_inputs() const {
        return connections_.midi || connections_.osc || connections_.audio || connections_.link;
    }

    /// Whether the picture may change without any input from the window.
    bool may_change() const;

private:
    /// Returns the beats that have passed.
    double advance_clock(double seconds);
    void follow_own_tempo();
    void set_sync(Sync sync);
    void set_tempo(double tempo);
    void set_place_in_bar(double place);
    /// The cue on air; or the cue in focus, just after another document was opened.
    CueId playing_cue() const;

    Session* session_;
    ShowOptions options_;
    Connections connections_;
    MidiMap midi_map_;
    OscRemote osc_remote_;
    LinkSync link_sync_;
    Random random_;

    double now_ = 0;
    BeatClock clock_;
    double own_tempo_ = 0;   ///< The document's tempo in the last frame.
    Reference tempo_origin_; ///< The document's origin in the last frame.
    bool in_sync_ = true;
    Sound sound_;
    double pad_time_ = -never;

    MasterControls master_;
    FramePlanner planner_;
};

} // namespace fernlight
