#pragma once

#include "inputs/pulse.hpp"

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

// What the bytes of MIDI mean.
namespace fernlight::inputs {

struct MidiEvent {
    /// `fine` is a controller below 32 together with the one 32 above it.
    enum class Kind : std::uint8_t { note, controller, fine, nrpn, bend, program };

    Kind kind = Kind::note;
    int channel = 1; ///< From 1.
    int number = 0;
    int value = 0; ///< A note's is 0 when it ends.

    /// The value, from 0 to 1.
    double level() const {
        return value / (kind == Kind::fine || kind == Kind::nrpn || kind == Kind::bend ? 16383.0 : 127.0);
    }

    bool operator==(const MidiEvent&) const = default;
};

/// Joins the messages that make up 14-bit values.
class MidiDecoder {
public:
    /// Appends what one message means. Anything malformed means nothing.
    void decode(std::string_view message, std::vector<MidiEvent>& events);

private:
    struct Channel {
        std::array<int, 32> coarse{};
        std::array<bool, 32>
            sends_fine{}; ///< Then a coarse part alone would be a jump, and waits for the rest.
        int nrpn = -1;    ///< The parameter that data entry goes to.
    };

    void decode_controller(int channel, int number, int value, std::vector<MidiEvent>& events);

    std::array<Channel, 16> channels_;
};

/// Follows MIDI clock: 24 ticks to a beat, start, stop, continue and song position.
class MidiClock {
public:
    void note(std::string_view message, double time);

    /// Absent unless ticks are coming.
    std::optional<Pulse> pulse(double now) const;

private:
    std::vector<double> ticks_;
    std::int64_t next_tick_ = 0;
    bool running_ = true;
    bool knows_bars_ = false;
};

} // namespace fernlight::inputs
