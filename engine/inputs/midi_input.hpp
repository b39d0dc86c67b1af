#pragma once

#include "core/status.hpp"
#include "inputs/midi_ports.hpp"
#include "platform/files.hpp"

#include <thread>

namespace fernlight::inputs {

/// Receives MIDI in the background, and follows ports as they appear and disappear.
class MidiInput {
public:
    /// `source` is `all`, or a part of the names of the ports to open. `program` is Fernlight's executable,
    /// which runs as the relay.
    MidiInput(const Path& program, const std::string& source);

    /// See the functions of the same names in `MidiPorts`. `now` is `steady_seconds`.
    std::vector<MidiEvent> take_events(double now);
    std::optional<Pulse> pulse(double now);
    Status status() const { return status_.get(); }

private:
    SharedStatus status_{"MIDI"};
    Guarded<MidiPorts> ports_;
    std::jthread thread_;
};

} // namespace fernlight::inputs
