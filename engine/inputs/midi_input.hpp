#pragma once

#include "core/status.hpp"
#include "inputs/midi_ports.hpp"
#include "platform/files.hpp"

#include <thread>

namespace fernlight::inputs {

/// Listens to MIDI ports in the background, as they come and go.
class MidiInput {
public:
    /// `source` is `all`, or a part of the names of the ports to take. `program` is Fernlight, to be run as a
    /// relay.
    MidiInput(const Path& program, const std::string& source);

    /// As those of `MidiPorts`. `now` is `steady_seconds`.
    std::vector<MidiEvent> take_events(double now);
    std::optional<Pulse> pulse(double now);
    Status status() const { return light_.get(); }

private:
    StatusLight light_{"MIDI"};
    Guarded<MidiPorts> ports_;
    std::jthread thread_;
};

} // namespace fernlight::inputs
