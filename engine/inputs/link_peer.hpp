#pragma once

#include "core/status.hpp"
#include "inputs/pulse.hpp"

#include <memory>

namespace fernlight::inputs {

/// A member of an Ableton Link session. For as long as it exists, it announces itself on every network.
class LinkPeer {
public:
    /// `tempo` holds until others are found. Fails in a build without Link.
    explicit LinkPeer(double tempo);
    ~LinkPeer();
    LinkPeer(const LinkPeer&) = delete;
    LinkPeer& operator=(const LinkPeer&) = delete;

    /// `now` is `steady_seconds`.
    Pulse pulse(double now, double beats_in_a_bar) const;
    /// Changes everyone's.
    void set_tempo(double tempo);
    Status status() const { return light_.get(); }

private:
    StatusLight light_{"Link"};
    struct Session;
    std::unique_ptr<Session> session_;
};

} // namespace fernlight::inputs
