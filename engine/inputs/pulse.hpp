#pragma once

#include <optional>
#include <span>

namespace fernlight::inputs {

/// A tempo from an external source, and the beat at one instant.
struct Pulse {
    double tempo = 120; ///< Beats a minute.
    double time = 0;
    double beat = 0;
    /// Whether bars are counted from beat 0. If not, only the fractional part of `beat` has a meaning.
    bool knows_bars = false;

    double beat_at(double seconds) const { return beat + (seconds - time) * tempo / 60; }
};

/// The evenly spaced grid that best fits the times of ticks. Some ticks may be missing or off the grid.
struct Grid {
    double period = 0;
    double last = 0; ///< The grid's time for the last tick.
};

/// `times` must be in increasing order. Absent if there are too few, or if no grid fits most of them.
std::optional<Grid> fit_grid(std::span<const double> times);

/// The least-squares line through the points (`numbers`, `times`).
Grid fit_line(std::span<const double> numbers, std::span<const double> times);

} // namespace fernlight::inputs
