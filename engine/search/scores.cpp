#include "search/scores.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight::search {
namespace {

using lattice::Measures;
using lattice::Observation;

constexpr int halfway_step = 160;
constexpr int last_step = 320;
constexpr int longest_stride = 6;
constexpr double tiny = 1e-12;

/// Halfway, at the end, and then at each stride after the end.
lattice::Trial lasting_trial(const lattice::Ground& ground) {
    lattice::Trial trial{ground, 3, {{halfway_step, halfway_step}, {last_step, halfway_step}}};
    for (int stride = 1; stride <= longest_stride; ++stride) {
        trial.looks.push_back({last_step + stride, last_step});
    }
    return trial;
}

/// 0.12 at `poor` and 0.98 at `good`. It never quite levels off, so the search always has a slope to climb.
double virtue(double value, double poor, double good) {
    return 1 / (1 + std::exp(std::min(2 - 6 * (value - poor) / (good - poor), 200.0)));
}

double variance_of(const Measures& seen) { return seen.variance.x + seen.variance.y + seen.variance.z; }

/// In units of the pattern's own deviation.
double relative(double square, const Measures& seen) {
    return std::sqrt(square / (variance_of(seen) + tiny));
}

/// Of contrast, and of features that are several cells wide and are everywhere.
double clarity(const Measures& seen) {
    const double coverage = seen.steepness * seen.steepness / (seen.slope + tiny);
    return virtue(std::sqrt(variance_of(seen)), 0.02, 0.12) * virtue(relative(seen.bend, seen), 1.3, 0.7) *
           virtue(coverage, 0.35, 0.65);
}

double ornateness(const Measures& seen) {
    return clarity(seen) * virtue(relative(seen.slope, seen), 0.25, 0.5) *
           virtue(seen.curvature / (seen.bend + tiny), 0.05, 0.11);
}

double ringedness(const Measures& seen) {
    return clarity(seen) * virtue(relative(seen.slope, seen), 0.25, 0.45) *
           virtue(seen.radial / (seen.slope + tiny), 0.94, 0.99);
}

/// In a spiral, going outward is the same as going around.
double winding(const Measures& seen) {
    const double agreement = std::abs(seen.polar.y) / (std::sqrt(seen.polar.x * seen.polar.z) + tiny);
    const double radians_per_cell = std::sqrt(seen.polar.x / (seen.polar.z + tiny));
    return clarity(seen) * virtue(agreement, 0.4, 0.85) * virtue(radians_per_cell, 0.12, 0.3);
}

/// Adds to a pattern's own score that it lasts, and moves without flicker at the stride that suits it best.
Verdict in_motion(const Observation& seen, double (*score)(const Measures&)) {
    const Measures& last = seen[1];
    Verdict verdict{.step = last_step};
    for (int stride = 1; stride <= longest_stride; ++stride) {
        const double jump = relative(seen[1 + stride].change, last);
        const double smoothness = virtue(jump, 1.0, 0.45) * virtue(jump, 0.02, 0.12) * (1 - 0.005 * stride);
        if (smoothness > verdict.score) {
            verdict.score = smoothness;
            verdict.stride = stride;
        }
    }
    verdict.score *= score(last) * std::pow(score(seen[0]), 0.25);
    for (int substance = 1; substance < 3; ++substance) {
        if (last.variance[substance] > last.variance[verdict.substance]) {
            verdict.substance = substance;
        }
    }
    return verdict;
}

} // namespace

lattice::Trial ornament_trial() { return lasting_trial({.size = {64, 64}}); }

Verdict ornament_score(const Observation& seen) {
    Verdict verdict = in_motion(seen, ornateness);
    verdict.score *= virtue(relative(seen[1].change, seen[1]), 0.3, 0.9); // It has gone somewhere.
    return verdict;
}

lattice::Trial rings_trial() { return lasting_trial({.size = {64, 64}, .frame = lattice::Frame::round}); }

Verdict rings_score(const Observation& seen) { return in_motion(seen, ringedness); }

lattice::Trial spirals_trial() {
    return lasting_trial({.size = {44, 44}, .frame = lattice::Frame::round, .start = lattice::Start::vortex});
}

Verdict spirals_score(const Observation& seen) { return in_motion(seen, winding); }

} // namespace fernlight::search
