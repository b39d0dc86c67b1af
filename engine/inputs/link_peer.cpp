#include "inputs/link_peer.hpp"

#include "core/error.hpp"
#include "core/system.hpp"

#if HAS_LINK
#include <ableton/Link.hpp>
#endif

namespace fernlight::inputs {

#if HAS_LINK

struct LinkPeer::Session : ableton::Link {
    using Link::Link;
};

LinkPeer::LinkPeer(double tempo) : session_(std::make_unique<Session>(tempo)) {
    const auto report = [this](std::size_t peers) {
        light_.set(peers > 0 ? Status::State::working : Status::State::waiting,
                   peers > 0 ? fmt::format("in time with {} more", peers) : "waiting for others");
    };
    report(0);
    session_->setNumPeersCallback(report);
    session_->enable(true);
}

Pulse LinkPeer::pulse(double now, double beats_in_a_bar) const {
    const ableton::Link::SessionState state = session_->captureAppSessionState();
    const double beat = state.beatAtTime(session_->clock().micros(), beats_in_a_bar);
    return {state.tempo(), now, beat - (steady_seconds() - now) * state.tempo() / 60, true};
}

void LinkPeer::set_tempo(double tempo) {
    ableton::Link::SessionState state = session_->captureAppSessionState();
    state.setTempo(tempo, session_->clock().micros());
    session_->commitAppSessionState(state);
}

#else

struct LinkPeer::Session {};

LinkPeer::LinkPeer(double /*tempo*/) { fail("this Fernlight was built without Ableton Link"); }
Pulse LinkPeer::pulse(double /*now*/, double /*beats_in_a_bar*/) const { return {}; }
void LinkPeer::set_tempo(double /*tempo*/) {}

#endif

LinkPeer::~LinkPeer() = default;

} // namespace fernlight::inputs
