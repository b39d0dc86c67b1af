#include "models/ifs/morph_leg.hpp"

#include "models/ifs/attractor.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {

MorphLeg::MorphLeg(Blend blend, const Extent& from, const Extent& to)
    : blend_(std::move(blend)), from_(from), to_(to),
      has_steady_moments_(has_steady_moments(blend_.ends().from) && has_steady_moments(blend_.ends().to)) {
    constexpr int steps = 16;
    for (int step = 0; step <= steps; ++step) {
        const double amount = static_cast<double>(step) / steps;
        Extent extent = extent_between(from, to, amount);
        if (step > 0 && step < steps) {
            // A blend can collapse to a single point, so the frame's size has a lower limit.
            const Extent measured = measure_extent(blend_.at(amount), measuring_points / 5);
            extent = extent_between(measured, extent, std::max(0.1 - measured.reach / extent.reach, 0.0));
        }
        const Anchor anchor = anchor_at(amount);
        outlines_.push_back(moved(extent, 1 / anchor.size, -anchor.center / anchor.size));
    }
}

MorphLeg::Anchor MorphLeg::anchor_at(double amount) const {
    if (!has_steady_moments_) {
        return {};
    }
    const Moments moments = exact_moments(blend_.at(amount)).value_or(Moments{from_.pivot});
    const double least_size = 0.04 * std::lerp(from_.reach, to_.reach, amount);
    return {moments.mean, std::hypot(moments.size(), least_size)};
}

Extent MorphLeg::extent_at(double amount) const {
    if (amount <= 0 || amount >= 1) {
        return amount <= 0 ? from_ : to_;
    }
    // Evaluates a Bézier curve whose control points are the outlines. It meets both ends exactly, and smooths
    // out sampling noise and sudden changes of shape.
    std::vector<Extent> points = outlines_;
    for (; points.size() > 1; points.pop_back()) {
        for (std::size_t i = 0; i + 1 < points.size(); ++i) {
            points[i] = extent_between(points[i], points[i + 1], amount);
        }
    }
    const Anchor anchor = anchor_at(amount);
    return moved(points.front(), anchor.size, anchor.center);
}

} // namespace fernlight
