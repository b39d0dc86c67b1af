#pragma once

#include <optional>
#include <span>

namespace fernlight::inputs {

/// A tempo from outside, and where in it one instant lies.
struct Pulse {
    double tempo = 120; ///< Beats a minute.
    double time = 0;
    double beat = 0;
    bool knows_bars =
        false; ///< Whether bars are counted from beat 0. If not, only the beat's fraction tells.

    double beat_at(double seconds) const { return beat + (seconds - time) * tempo / 60; }
};

/// The even grid that best fits the times of ticks, of which some may be missing or astray.
struct Grid {
    double period = 0;
    double last = 0; ///< The grid's time for the last tick.
};

/// `times` are in order. Absent if there are too few, or if most are on no grid.
std::optional<Grid> fit_grid(std::span<const double> times);

/// The least-squares line through the times of ticks with these numbers.
Grid fit_line(std::span<const double> numbers, std::span<const double> times);

} // namespace fernlight::inputs
