#include "inputs/midi_input.hpp"

#include "inputs/relay.hpp"

namespace fernlight::inputs {

MidiInput::MidiInput(const Path& program, const std::string& source)
    : thread_([this, program, source](const std::stop_token& stop) {
          supervise_relay(program, "midi", source, status_, stop, [&](const Packet& packet) {
              ports_.with([&](MidiPorts& ports) { ports.receive(packet.tag, packet.bytes, packet.time); });
          });
      }) {}

std::vector<MidiEvent> MidiInput::take_events(double now) {
    return ports_.with([&](MidiPorts& ports) { return ports.take_events(now); });
}

std::optional<Pulse> MidiInput::pulse(double now) {
    return ports_.with([&](MidiPorts& ports) { return ports.pulse(now); });
}

} // namespace fernlight::inputs
