#pragma once

#include "core/status.hpp"
#include "inputs/pulse.hpp"

#include <memory>

namespace fernlight::inputs {

/// A member of an Ableton Link session. While it exists, it announces itself on every network.
class LinkPeer {
public:
    /// `tempo` applies until other peers are found. Throws in a build without Link.
    explicit LinkPeer(double tempo);
    ~LinkPeer();
    LinkPeer(const LinkPeer&) = delete;
    LinkPeer& operator=(const LinkPeer&) = delete;

    /// The latest start or stop, by any peer.
    struct PlayState {
        bool playing = false;
        double time = 0;
    };

    bool has_peers() const;

    /// Times are `steady_seconds`. The peers agree on the beat modulo `quantum`.
    Pulse pulse(double now, double quantum) const;
    /// Changes the tempo of every peer.
    void set_tempo(double tempo);
    /// Makes `beat` fall at `time`. Does nothing if there are peers, because their beat must not jump.
    void set_beat(double beat, double time, double quantum);

    void share_start_stop(bool shares);
    /// Starts or stops every peer that shares start and stop.
    void set_playing(bool playing, double time);
    /// The new play state, if another peer has changed it since the last call.
    std::optional<PlayState> take_play_state();

    Status status() const { return status_.get(); }

private:
    SharedStatus status_{"Link"};
    struct Session;
    std::unique_ptr<Session> session_;
};

} // namespace fernlight::inputs
