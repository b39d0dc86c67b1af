#pragma once

#include "editing/session.hpp"
#include "inputs/link_peer.hpp"
#include "show/beat_clock.hpp"

namespace fernlight {

/// Synchronises the beat, play and pause with an Ableton Link session, as Link's test plan requires.
class LinkSync {
public:
    /// Like `BeatClock::advance`, with the pulse taken from Link.
    double advance(inputs::LinkPeer& link, BeatClock& clock, double seconds, double now, double bar_beats);

    /// Call it when the clock's beat has been moved. If there are no peers, Link adopts that beat in the next
    /// frame.
    void note_beat_moved() { beat_moved_ = true; }

    /// If the show enables it, tells the peers when `cue` is paused or played, and follows when they pause or
    /// play.
    void share_playing(inputs::LinkPeer& link, Session& session, CueId cue, const BeatClock& clock,
                       double now);

    /// Cancels a start that is waiting for its bar. Call it on a pause, because the transport still shows
    /// such a cue as paused.
    void cancel_start();

private:
    void start_on_bar(Session& session, double beat);

    bool beat_moved_ = true;
    double bar_beats_ = 0;

    CueId cue_ = 0;        ///< 0 while nothing is shared.
    bool playing_ = false; ///< Whether that cue was playing after the last call.
    double last_frame_ = 0;
    std::optional<double> start_beat_;
};

} // namespace fernlight
