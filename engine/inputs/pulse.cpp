#include "inputs/pulse.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace fernlight::inputs {

Grid fit_line(std::span<const double> numbers, std::span<const double> times) {
    const auto count = static_cast<double>(times.size());
    const double mean_number = std::reduce(numbers.begin(), numbers.end()) / count;
    const double mean_time = std::reduce(times.begin(), times.end()) / count;
    double covariance = 0;
    double variance = 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
        covariance += (numbers[i] - mean_number) * (times[i] - mean_time);
        variance += (numbers[i] - mean_number) * (numbers[i] - mean_number);
    }
    const double period = covariance / variance;
    return {period, mean_time + period * (numbers.back() - mean_number)};
}

std::optional<Grid> fit_grid(std::span<const double> times) {
    constexpr double tolerance = 0.15; // As a fraction of a period.
    if (times.size() < 3) {
        return std::nullopt;
    }
    std::vector<double> gaps(times.size() - 1);
    std::transform(times.begin() + 1, times.end(), times.begin(), gaps.begin(), std::minus());
    std::ranges::sort(gaps);
    const double typical = gaps[gaps.size() / 2];
    // Start at the newest tick, so that a change of tempo or phase discards the old ticks.
    std::vector<double> numbers{0};
    std::vector<double> kept{times.back()};
    for (auto time = times.rbegin() + 1; time != times.rend() && typical > 0; ++time) {
        const double steps = (kept.back() - *time) / typical;
        if (std::round(steps) >= 1 && std::abs(steps - std::round(steps)) < tolerance) {
            numbers.push_back(numbers.back() - std::round(steps));
            kept.push_back(*time);
        }
    }
    if (kept.size() < 3 || 2 * kept.size() <= times.size()) {
        return std::nullopt;
    }
    std::ranges::reverse(numbers);
    std::ranges::reverse(kept);
    return fit_line(numbers, kept);
}

} // namespace fernlight::inputs
