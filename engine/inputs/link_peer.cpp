#include "inputs/link_peer.hpp"

#include "core/error.hpp"
#include "platform/clock.hpp"

#if HAS_LINK
#include <ableton/Link.hpp>
#endif

#include <cmath>
#include <utility>

namespace fernlight::inputs {

#if HAS_LINK

struct LinkPeer::Session : ableton::Link {
    using Link::Link;

    /// Converts `steady_seconds` to Link's own clock.
    std::chrono::microseconds link_time(double seconds) const {
        return clock().micros() + std::chrono::microseconds(std::llround(1e6 * (seconds - steady_seconds())));
    }

    void change(const std::function<void(SessionState&)>& edit) {
        SessionState state = captureAppSessionState();
        edit(state);
        commitAppSessionState(state);
    }

    static std::pair<bool, std::chrono::microseconds> play_state_in(const SessionState& state) {
        return {state.isPlaying(), state.timeForIsPlaying()};
    }

    std::pair<bool, std::chrono::microseconds> known_play_state = play_state_in(captureAppSessionState());
};

LinkPeer::LinkPeer(double tempo) : session_(std::make_unique<Session>(tempo)) {
    const auto report = [this](std::size_t peers) {
        status_.set(peers > 0 ? Status::State::working : Status::State::waiting,
                    peers > 0 ? fmt::format("in time with {} other {}", peers, peers == 1 ? "peer" : "peers")
                              : "waiting for other peers");
    };
    report(0);
    session_->setNumPeersCallback(report);
    session_->enable(true);
}

bool LinkPeer::has_peers() const { return session_->numPeers() > 0; }

Pulse LinkPeer::pulse(double now, double quantum) const {
    const ableton::Link::SessionState state = session_->captureAppSessionState();
    return {state.tempo(), now, state.beatAtTime(session_->link_time(now), quantum), true};
}

void LinkPeer::set_tempo(double tempo) {
    session_->change([&](auto& state) { state.setTempo(tempo, session_->clock().micros()); });
}

void LinkPeer::set_beat(double beat, double time, double quantum) {
    if (!has_peers()) {
        session_->change(
            [&](auto& state) { state.requestBeatAtTime(beat, session_->link_time(time), quantum); });
    }
}

void LinkPeer::share_start_stop(bool shares) { session_->enableStartStopSync(shares); }

void LinkPeer::set_playing(bool playing, double time) {
    session_->change([&](auto& state) {
        state.setIsPlaying(playing, session_->link_time(time));
        session_->known_play_state = Session::play_state_in(state);
    });
}

std::optional<LinkPeer::PlayState> LinkPeer::take_play_state() {
    const auto state = Session::play_state_in(session_->captureAppSessionState());
    if (std::exchange(session_->known_play_state, state) == state) {
        return std::nullopt;
    }
    return PlayState{state.first,
                     std::chrono::duration<double>(state.second - session_->link_time(0)).count()};
}

#else

struct LinkPeer::Session {};

LinkPeer::LinkPeer(double /*tempo*/) { fail("this Fernlight was built without Ableton Link"); }
Pulse LinkPeer::pulse(double /*now*/, double /*quantum*/) const { return {}; }
void LinkPeer::set_tempo(double /*tempo*/) {}
bool LinkPeer::has_peers() const { return false; }
void LinkPeer::set_beat(double /*beat*/, double /*time*/, double /*quantum*/) {}
void LinkPeer::share_start_stop(bool /*shares*/) {}
void LinkPeer::set_playing(bool /*playing*/, double /*time*/) {}
std::optional<LinkPeer::PlayState> LinkPeer::take_play_state() { return std::nullopt; }

#endif

LinkPeer::~LinkPeer() = default;

} // namespace fernlight::inputs
