#include "inputs/crossover.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fernlight::inputs {
namespace {

constexpr double bass_hertz = 180;
constexpr double treble_hertz = 2500;

} // namespace

Crossover::Filter::Filter(double cycles_per_sample, bool passes_high) {
    const double k = std::tan(std::numbers::pi * std::min(cycles_per_sample, 0.45));
    const double scale = 1 / (1 + std::numbers::sqrt2 * k + k * k);
    const double gain = (passes_high ? 1 : k * k) * scale;
    feedforward_ = {gain, (passes_high ? -2 : 2) * gain, gain};
    feedback_ = {2 * (k * k - 1) * scale, (1 - std::numbers::sqrt2 * k + k * k) * scale};
}

double Crossover::Filter::filter(double sample) {
    for (std::array<double, 2>& state : states_) {
        const double input = sample + 1e-20; // Keeps the states from becoming denormals, which are slow.
        sample = feedforward_[0] * input + state[0];
        state = {feedforward_[1] * input - feedback_[0] * sample + state[1],
                 feedforward_[2] * input - feedback_[1] * sample};
    }
    return sample;
}

Crossover::Crossover(unsigned rate)
    : filters_{Filter(bass_hertz / rate, false), Filter(bass_hertz / rate, true),
               Filter(treble_hertz / rate, false), Filter(treble_hertz / rate, true)} {}

Crossover::Bands Crossover::split(double sample) {
    return {filters_[0].filter(sample), filters_[2].filter(filters_[1].filter(sample)),
            filters_[3].filter(sample)};
}

float bounded_sample(float sample) { return std::isfinite(sample) ? std::clamp(sample, -16.0F, 16.0F) : 0; }

} // namespace fernlight::inputs
