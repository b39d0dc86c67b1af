#pragma once

#include "core/status.hpp"
#include "platform/process.hpp"

#include <stop_token>

// Sound and MIDI libraries hang or crash when a server or a device goes away, so they run in a child process,
// a relay. It writes packets to its standard output, and ends at the first trouble, to be started again.
namespace fernlight::inputs {

struct Packet {
    enum class Kind : std::uint8_t { working, waiting, midi, samples };

    Kind kind = Kind::working;
    double time = 0;        ///< By `steady_seconds`, when it was sent.
    std::uint32_t tag = 0;  ///< The port of MIDI; the rate of samples, which are floats of one channel.
    std::string_view bytes; ///< For the first two kinds, the words of the status.
};

/// In a relay, from any thread. Ends the process if nobody reads any more.
void send_packet(Packet::Kind kind, std::string_view bytes, std::uint32_t tag = 0);

/// In a relay: waits that long, and ends the process if its parent has gone.
void relay_wait(double seconds);

/// In a relay: ends the process without the libraries' clean-up, which may hang.
[[noreturn]] void end_relay(std::string_view cause);

/// Keeps `fernlight relay WHAT SOURCE` running until a stop is requested, and hands its data to `receive`.
void attend_relay(const Path& program, const std::string& what, const std::string& source, StatusLight& light,
                  const std::stop_token& stop, const std::function<void(const Packet&)>& receive);

/// The relays themselves. `source` is as `MidiInput` and `AudioInput` take it.
[[noreturn]] void relay_midi(const std::string& source);
[[noreturn]] void relay_audio(const std::string& source);

/// The names that `source` can pick from.
std::vector<std::string> midi_port_names();
std::vector<std::string> audio_device_names();

/// Stops JACK from printing each time that its server is looked for.
void silence_jack();

} // namespace fernlight::inputs
