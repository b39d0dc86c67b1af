#pragma once

#include "editing/session.hpp"
#include "inputs/link_peer.hpp"
#include "show/beat_clock.hpp"

namespace fernlight {

/// Keeps the beat, and play and pause, in step with an Ableton Link session, as Link's test plan asks.
class LinkSync {
public:
    /// As `BeatClock::advance`.
    double advance(inputs::LinkPeer& link, BeatClock& clock, double seconds, double now, double bar_beats);

    /// The clock's beat has been moved. If there are no peers, Link takes it over in the next frame.
    void lead() { beat_moved_ = true; }

    /// If the show asks for it, tells the peers when `cue` is paused or played, and obeys when they do so.
    void share_playing(inputs::LinkPeer& link, Session& session, CueId cue, const BeatClock& clock,
                       double now);

    /// For a pause that is asked for while a start waits for its bar, which the transport does not show.
    void cancel_start();

private:
    void start_on_bar(Session& session, double beat);

    bool beat_moved_ = true;
    double bar_beats_ = 0;

    CueId cue_ = 0;        ///< 0 while nothing is shared.
    bool playing_ = false; ///< That cue's transport, as it was left.
    double last_frame_ = 0;
    std::optional<double> start_beat_;
};

} // namespace fernlight
