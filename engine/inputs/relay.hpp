#pragma once

#include "core/status.hpp"
#include "platform/process.hpp"

#include <stop_token>

// Sound and MIDI libraries hang or crash when a server or a device disappears, so they run in a child
// process, called a relay. A relay writes packets to its standard output. It exits at the first problem, and
// its parent starts it again.
namespace fernlight::inputs {

struct Packet {
    enum class Kind : std::uint8_t { working, waiting, midi, samples };

    Kind kind = Kind::working;
    double time = 0;        ///< When the packet was sent, in `steady_seconds`.
    std::uint32_t tag = 0;  ///< For MIDI, the port. For samples, which are mono floats, the sample rate.
    std::string_view bytes; ///< For `working` and `waiting`, the status text.
};

/// For any thread of a relay. Ends the process if the parent has stopped reading.
void send_packet(Packet::Kind kind, std::string_view bytes, std::uint32_t tag = 0);

/// For a relay. Sleeps for `seconds`, and ends the process if the parent has ended.
void relay_wait(double seconds);

/// For a relay. Reports `cause`, and ends the process without the libraries' clean-up, which may hang.
[[noreturn]] void end_relay(std::string_view cause);

/// Keeps `fernlight relay WHAT SOURCE` running until a stop is requested. Status packets update `status`, and
/// all other packets go to `receive`.
void supervise_relay(const Path& program, const std::string& what, const std::string& source,
                     SharedStatus& status, const std::stop_token& stop,
                     const std::function<void(const Packet&)>& receive);

/// The main functions of the relays. `MidiInput` and `AudioInput` describe `source`.
[[noreturn]] void relay_midi(const std::string& source);
[[noreturn]] void relay_audio(const std::string& source);

/// The names that `source` can match.
std::vector<std::string> midi_port_names();
std::vector<std::string> audio_device_names();

/// Stops JACK from printing a message each time that it looks for its server.
void silence_jack();

} // namespace fernlight::inputs
