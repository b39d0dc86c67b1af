#pragma once

#include "models/lattice/domain.hpp"
#include "models/lattice/reaction.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight::lattice {

/// Converts time to lattice steps. A frame is shown at every `stride`th step, counted from `start_step`.
struct Clock {
    double start_step = 0; ///< A whole number.
    double rate = 0;       ///< Steps per second.
    int stride = 1;
    /// An offset in steps, which keeps the lattice continuous when the rate is changed live.
    double lead = 0;

    /// The steps of the frames before and after an instant. They are equal if the instant falls on a frame.
    struct Between {
        std::int64_t earlier = 0;
        std::int64_t later = 0;
        double amount = 0;
    };

    Between at(double time) const {
        constexpr double slack = 1e-6; // Allows for rounding in a time that should fall on a frame.
        const double frames = (lead + time * rate) / stride;
        const double whole = std::floor(frames + slack);
        const auto earlier = static_cast<std::int64_t>(start_step + whole * stride);
        if (earlier < 0 || frames - whole < slack) {
            return {std::max<std::int64_t>(earlier, 0), std::max<std::int64_t>(earlier, 0), 0};
        }
        return {earlier, earlier + stride, frames - whole};
    }

    bool operator==(const Clock&) const = default;
};

/// Everything that determines the state of a lattice at any time.
struct Setup {
    Domain domain;
    Reaction reaction;
    double disorder = 0; ///< The amount of noise that each step adds to each exponent.
    Clock clock;
    std::vector<Stroke> strokes;

    /// Returns the symmetries that a step preserves.
    Symmetry rule_symmetry() const { return disorder > 0 ? Symmetry::none() : symmetry_of(reaction); }
    /// Returns the symmetries that repeat a mirrored stroke.
    Symmetry brush_symmetry() const { return domain.shape_symmetry() & symmetry_of(reaction); }
};

} // namespace fernlight::lattice
