#pragma once

#include "inputs/pulse.hpp"

#include <vector>

namespace fernlight {

/// Returns the power of two by which to divide `tempo` to bring it into the clock's range; 1 if it is in
/// range.
double tempo_divisor(double tempo);

/// Counts beats. Bars start at the multiples of their length.
class BeatClock {
public:
    double beat() const { return beat_; }
    double tempo() const { return tempo_; }
    void set_tempo(double tempo);

    /// Advances by `seconds`, to `now`. With a `pulse`, the clock takes its tempo and runs faster or slower
    /// until the beats line up, so it never jumps or runs backward. Returns the beats that have passed, which
    /// is 0 if `seconds` is negative.
    double advance(double seconds, double now, const std::optional<inputs::Pulse>& pulse, double bar_beats);

    /// Makes `now` a beat. From the second tap on, returns the tapped tempo.
    std::optional<double> tap(double now);

    /// Moves the beat by the smallest amount that puts it at `place` in the bar.
    void set_place_in_bar(double place, double bar_beats);

private:
    double beat_ = 0;
    double tempo_ = 120;
    std::vector<double> taps_;
};

} // namespace fernlight
