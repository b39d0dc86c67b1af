#pragma once

#include "models/lattice/ground.hpp"
#include "models/lattice/reaction.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight::lattice {

/// Which steps show when. Frames lie on every `stride`th step, counted from `start_step`.
struct Clock {
    double start_step = 0; ///< Whole.
    double rate = 0;       ///< Steps a second.
    int stride = 1;
    double lead = 0; ///< Steps that it is ahead, after the rate was moved live.

    /// The frames before and after an instant, which are the same when it falls on one.
    struct Between {
        std::int64_t earlier = 0;
        std::int64_t later = 0;
        double amount = 0;
    };

    Between at(double time) const {
        constexpr double slack = 1e-6; // A time that is meant to fall on a frame may be rounded.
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

/// All that decides what a lattice holds at any time.
struct Recipe {
    Ground ground;
    Reaction reaction;
    double disorder = 0; ///< The noise that each step adds to each exponent.
    Clock clock;
    std::vector<Stroke> strokes;

    /// What a step keeps.
    Symmetry rule_symmetry() const { return disorder > 0 ? Symmetry::none() : symmetry_of(reaction); }
    /// What repeats a mirrored stroke.
    Symmetry brush_symmetry() const { return ground.shape_symmetry() & symmetry_of(reaction); }
};

} // namespace fernlight::lattice
