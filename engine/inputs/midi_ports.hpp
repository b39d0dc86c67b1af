#pragma once

#include "inputs/midi.hpp"

namespace fernlight::inputs {

/// Collects the messages of several ports. Each port has its own decoder and clock.
class MidiPorts {
public:
    void receive(std::uint32_t port, std::string_view message, double time);

    /// Returns the events since the last call. If too many are waiting, the oldest are dropped.
    std::vector<MidiEvent> take_events(double now);

    /// The clock of one port. The same port is followed while it ticks, unless it does not know where the
    /// bars start and another port does.
    std::optional<Pulse> pulse(double now);

private:
    struct Port {
        MidiDecoder decoder;
        MidiClock clock;
    };

    /// Adds a port's events to `events_`.
    void enqueue(std::uint32_t port, const std::vector<MidiEvent>& events);

    std::map<std::uint32_t, Port> ports_;
    std::vector<MidiEvent> events_;
    std::uint32_t followed_ = 0;
};

} // namespace fernlight::inputs
