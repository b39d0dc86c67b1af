#include "inputs/downmix.hpp"

#include <algorithm>

namespace fernlight::inputs {
namespace {

constexpr double power_seconds = 0.1;
constexpr double ramp_seconds = 0.005;
/// A band starts and stops counting as cancelled at these ratios of the difference's power to the sum's
/// power. Unrelated channels have a ratio of 1.
constexpr double cancelling_ratio = 30;
constexpr double recovering_ratio = 10;
/// Keeps the powers from becoming denormals, and makes them equal in silence.
constexpr double least_power = 1e-14;

} // namespace

Downmix::Downmix(unsigned rate, double gain)
    : gain_(gain), smoothing_(1 / (power_seconds * rate)), ramp_(1 / (ramp_seconds * rate)),
      sum_crossover_(rate), difference_crossover_(rate) {}

/// The part of `difference` that lies in the bands that cancel.
double Downmix::cancelled_part(double sum, double difference) {
    const Crossover::Bands sums = sum_crossover_.split(sum);
    const Crossover::Bands differences = difference_crossover_.split(difference);
    for (std::size_t i = 0; i < bands_.size(); ++i) {
        Band& band = bands_[i];
        band.sum_power += smoothing_ * (sums[i] * sums[i] + least_power - band.sum_power);
        band.difference_power +=
            smoothing_ * (differences[i] * differences[i] + least_power - band.difference_power);
        band.cancels =
            band.difference_power > (band.cancels ? recovering_ratio : cancelling_ratio) * band.sum_power;
        band.weight = std::clamp(band.weight + (band.cancels ? ramp_ : -ramp_), 0.0, 1.0);
    }
    // The filters shift phases, so the bands do not add up to the input. The weight that all bands share is
    // therefore applied to the unfiltered difference.
    const double shared = std::min({bands_[0].weight, bands_[1].weight, bands_[2].weight});
    double result = shared * difference;
    for (std::size_t i = 0; i < bands_.size(); ++i) {
        result += (bands_[i].weight - shared) * differences[i];
    }
    return result;
}

std::vector<float> Downmix::mono(std::span<const float> stereo) {
    std::vector<float> samples(stereo.size() / 2);
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const double left = bounded_sample(stereo[2 * i]);
        const double right = bounded_sample(stereo[2 * i + 1]);
        samples[i] = static_cast<float>(gain_ * (left + right + cancelled_part(left + right, left - right)));
    }
    return samples;
}

} // namespace fernlight::inputs
