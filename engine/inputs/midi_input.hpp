#pragma once

#include "core/files.hpp"
#include "core/status.hpp"
#include "inputs/midi.hpp"

#include <thread>

namespace fernlight::inputs {

/// Listens to MIDI ports in the background, as they come and go.
class MidiInput {
public:
    /// `source` is `all`, or a part of the names of the ports to take. `program` is Fernlight, to be run as a
    /// relay.
    MidiInput(const Path& program, const std::string& source);

    /// Those since the last call.
    std::vector<MidiEvent> take_events() { return events_.take(); }
    std::optional<Pulse> pulse(double now) const { return clock_.get().pulse(now); }
    Status status() const { return light_.get(); }

private:
    StatusLight light_{"MIDI"};
    Guarded<std::vector<MidiEvent>> events_;
    Guarded<MidiClock> clock_;
    std::jthread thread_;
};

} // namespace fernlight::inputs
