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

/// Measures halfway, at the end, and at each of the first few steps after the end.
lattice::Experiment experiment_over_time(const lattice::Domain& domain) {
    lattice::Experiment experiment{domain, 3, {{halfway_step, halfway_step}, {last_step, halfway_step}}};
    for (int stride = 1; stride <= longest_stride; ++stride) {
        experiment.checkpoints.push_back({last_step + stride, last_step});
    }
    return experiment;
}

/// A logistic curve that is 0.12 at `poor` and 0.98 at `good`. It is never completely flat, so the search
/// always has a gradient to follow.
double soft_step(double value, double poor, double good) {
    return 1 / (1 + std::exp(std::min(2 - 6 * (value - poor) / (good - poor), 200.0)));
}

double variance_of(const Measures& measured) {
    return measured.variance.x + measured.variance.y + measured.variance.z;
}

/// Returns the root of `square`, in units of the pattern's standard deviation.
double relative(double square, const Measures& measured) {
    return std::sqrt(square / (variance_of(measured) + tiny));
}

/// Rewards contrast, and features that are several cells wide and cover the whole lattice.
double clarity(const Measures& measured) {
    const double coverage = measured.steepness * measured.steepness / (measured.slope + tiny);
    return soft_step(std::sqrt(variance_of(measured)), 0.02, 0.12) *
           soft_step(relative(measured.bend, measured), 1.3, 0.7) * soft_step(coverage, 0.35, 0.65);
}

double ornament_quality(const Measures& measured) {
    return clarity(measured) * soft_step(relative(measured.slope, measured), 0.25, 0.5) *
           soft_step(measured.curvature / (measured.bend + tiny), 0.05, 0.11);
}

double ring_quality(const Measures& measured) {
    return clarity(measured) * soft_step(relative(measured.slope, measured), 0.25, 0.45) *
           soft_step(measured.radial / (measured.slope + tiny), 0.94, 0.99);
}

/// In a spiral, the radial and angular derivatives are correlated.
double spiral_quality(const Measures& measured) {
    const double agreement =
        std::abs(measured.polar.y) / (std::sqrt(measured.polar.x * measured.polar.z) + tiny);
    const double radians_per_cell = std::sqrt(measured.polar.x / (measured.polar.z + tiny));
    return clarity(measured) * soft_step(agreement, 0.4, 0.85) * soft_step(radians_per_cell, 0.12, 0.3);
}

/// Combines a pattern's score at the end with its score halfway, and with how smoothly it moves at its best
/// stride.
Evaluation score_over_time(const Observation& measured, double (*score)(const Measures&)) {
    const Measures& last = measured[1];
    Evaluation evaluation{.step = last_step};
    for (int stride = 1; stride <= longest_stride; ++stride) {
        const double jump = relative(measured[1 + stride].change, last);
        const double smoothness =
            soft_step(jump, 1.0, 0.45) * soft_step(jump, 0.02, 0.12) * (1 - 0.005 * stride);
        if (smoothness > evaluation.score) {
            evaluation.score = smoothness;
            evaluation.stride = stride;
        }
    }
    evaluation.score *= score(last) * std::pow(score(measured[0]), 0.25);
    for (int substance = 1; substance < 3; ++substance) {
        if (last.variance[substance] > last.variance[evaluation.substance]) {
            evaluation.substance = substance;
        }
    }
    return evaluation;
}

} // namespace

lattice::Experiment ornament_experiment() { return experiment_over_time({.size = {64, 64}}); }

Evaluation ornament_score(const Observation& measured) {
    Evaluation evaluation = score_over_time(measured, ornament_quality);
    // Rewards a pattern that has changed since halfway.
    evaluation.score *= soft_step(relative(measured[1].change, measured[1]), 0.3, 0.9);
    return evaluation;
}

lattice::Experiment rings_experiment() {
    return experiment_over_time({.size = {64, 64}, .frame = lattice::Frame::round});
}

Evaluation rings_score(const Observation& measured) { return score_over_time(measured, ring_quality); }

lattice::Experiment spirals_experiment() {
    return experiment_over_time(
        {.size = {44, 44}, .frame = lattice::Frame::round, .start = lattice::Start::vortex});
}

Evaluation spirals_score(const Observation& measured) { return score_over_time(measured, spiral_quality); }

} // namespace fernlight::search
