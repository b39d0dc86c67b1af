#pragma once

#include "inputs/pulse.hpp"

#include <array>
#include <cstdint>
#include <map>
#include <string_view>
#include <tuple>
#include <vector>

// Decodes MIDI messages.
namespace fernlight::inputs {

struct MidiEvent {
    /// `fine` is a 14-bit controller: a controller below 32 combined with the controller 32 above it.
    enum class Kind : std::uint8_t { note, controller, fine, nrpn, bend, program };

    Kind kind = Kind::note;
    int channel = 1; ///< From 1.
    int number = 0;
    int value = 0; ///< For a note, 0 means note off.
    std::uint32_t port = 0;

    bool has_14_bits() const { return kind == Kind::fine || kind == Kind::nrpn || kind == Kind::bend; }
    /// The value, from 0 to 1.
    double level() const { return value / (has_14_bits() ? 16383.0 : 127.0); }

    bool operator==(const MidiEvent&) const = default;
};

/// Decodes the messages of one port, and combines the pairs that form 14-bit values.
class MidiDecoder {
public:
    /// Appends the events of one message. A malformed message is ignored.
    void decode(std::string_view message, std::vector<MidiEvent>& events, double time = 0);

    /// The low byte of a value is optional. If a control sent one last time, its high byte waits for the low
    /// byte, to avoid a small jump. This appends the events whose low byte has not arrived in time.
    void flush(std::vector<MidiEvent>& events, double now);

private:
    struct Pair {
        int high = 0;
        bool expects_low = false;
    };

    struct Waiting {
        MidiEvent event;
        double since = 0;
    };

    void decode_controller(const MidiEvent& controller, std::vector<MidiEvent>& events, double time);
    Pair& pair_of(const MidiEvent& event) { return pairs_[{event.kind, event.channel, event.number}]; }

    int running_status_ = -1;
    /// For each channel, the NRPN that data entry goes to.
    std::array<std::optional<int>, 16> nrpns_;
    std::vector<Waiting> waiting_;
    std::map<std::tuple<MidiEvent::Kind, int, int>, Pair> pairs_;
};

/// Follows the MIDI clock of one port: 24 ticks to a beat, start, stop, continue and song position.
class MidiClock {
public:
    void receive(std::string_view message, double time);

    /// Absent unless the clock is running and ticks are arriving.
    std::optional<Pulse> pulse(double now) const;

private:
    std::vector<double> ticks_;
    std::int64_t next_tick_ = 0;
    bool running_ = true;
    bool knows_bars_ = false;
};

} // namespace fernlight::inputs
