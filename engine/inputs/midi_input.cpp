#include "inputs/midi_input.hpp"

#include "inputs/relay.hpp"

namespace fernlight::inputs {

MidiInput::MidiInput(const Path& program, const std::string& source)
    : thread_([this, program, source](const std::stop_token& stop) {
          constexpr std::size_t most_waiting = 2048;
          MidiDecoder decoder;
          attend_relay(program, "midi", source, light_, stop, [&](const Packet& packet) {
              clock_.with([&](MidiClock& clock) { clock.note(packet.bytes, packet.time); });
              events_.with([&](std::vector<MidiEvent>& events) {
                  if (events.size() >= most_waiting) {
                      events.erase(events.begin(), events.begin() + most_waiting / 2);
                  }
                  decoder.decode(packet.bytes, events);
              });
          });
      }) {}

} // namespace fernlight::inputs
