#include "show/link_sync.hpp"

#include "scene/show/keys.hpp"

#include <cmath>
#include <utility>

namespace fernlight {

double LinkSync::advance(inputs::LinkPeer& link, BeatClock& clock, double seconds, double now,
                         double bar_beats) {
    // At Link's highest tempos, one of the clock's bars is four of the session's.
    const double quantum = 4 * bar_beats;
    const bool has_other_bars = std::exchange(bar_beats_, bar_beats) != bar_beats;
    const inputs::Pulse pulse = link.pulse(now, quantum);
    if ((std::exchange(beat_moved_, false) || has_other_bars) && !link.has_peers()) {
        const double passed = clock.advance(seconds, now, std::nullopt, bar_beats);
        link.set_beat(clock.beat() * tempo_divisor(pulse.tempo), now, quantum);
        return passed;
    }
    return clock.advance(seconds, now, pulse, bar_beats);
}

void LinkSync::cancel_start() {
    if (std::exchange(start_beat_, std::nullopt)) {
        playing_ = true; // The peers think that it plays, so they must be told of the pause.
    }
}

void LinkSync::start_on_bar(Session& session, double beat) {
    constexpr double grace_beats = 0.1; // A start at most this late belongs to the bar that just began.
    start_beat_ = bar_beats_ * std::ceil((beat - grace_beats) / bar_beats_);
    session.notices().announce("Playback starts at the next bar");
}

void LinkSync::share_playing(inputs::LinkPeer& link, Session& session, CueId cue, const BeatClock& clock,
                             double now) {
    // When the tempo changes, Link reports an old start or stop again. Ignore any that is older than this.
    constexpr double longest_delay = 1;
    const bool shares = session.show().settings.flag(keys::show.link_start_stop);
    link.share_start_stop(shares);
    const std::optional<inputs::LinkPeer::PlayState> theirs = link.take_play_state();
    const double last_frame = std::exchange(last_frame_, now);
    const CueId last_cue = std::exchange(cue_, shares ? cue : 0);
    bool& playing = session.running(cue).transport.playing;
    if (!shares || last_cue == 0) { // Joining a session starts and stops no peer.
        playing = std::exchange(start_beat_, std::nullopt).has_value() || playing;
    } else if (last_cue == cue && playing != playing_) {
        link.set_playing(playing, now);
        start_beat_.reset();
        if (playing && link.has_peers()) {
            playing = false;
            start_on_bar(session, clock.beat());
        }
    } else if (theirs && theirs->time > last_frame - longest_delay) {
        if (!theirs->playing) {
            playing = false;
            start_beat_.reset();
        } else if (!playing && !start_beat_) {
            start_on_bar(session, clock.beat() + (theirs->time - now) * clock.tempo() / 60);
        }
    }
    if (start_beat_ && clock.beat() >= *start_beat_) {
        playing = true;
        start_beat_.reset();
    }
    playing_ = playing;
}

} // namespace fernlight
