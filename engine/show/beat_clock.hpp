#pragma once

#include "inputs/pulse.hpp"

#include <vector>

namespace fernlight {

/// The power of two that divides a source's tempo into the clock's range; 1 if it is there already.
double tempo_divisor(double tempo);

/// Counts beats. Bars start at the multiples of their length.
class BeatClock {
public:
    double beat() const { return beat_; }
    double tempo() const { return tempo_; }
    void set_tempo(double tempo);

    /// Moves on by `seconds`, to `now`. With a `pulse` it takes that tempo, and hurries or lingers until it
    /// is in step, so that nothing jumps or runs backward. Returns the beats that have passed; none for a
    /// step back in time.
    double advance(double seconds, double now, const std::optional<inputs::Pulse>& pulse, double bar_beats);

    /// Makes `now` a beat, and from the second tap on returns their tempo.
    std::optional<double> tap(double now);

    /// Jumps by the least that makes this the place in the bar.
    void set_place_in_bar(double place, double bar_beats);

private:
    double beat_ = 0;
    double tempo_ = 120;
    std::vector<double> taps_;
};

} // namespace fernlight
