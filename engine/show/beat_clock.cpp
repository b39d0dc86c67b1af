#include "show/beat_clock.hpp"

#include "scene/keys.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fernlight {

double tempo_divisor(double tempo) {
    constexpr double jitter = 1.002; // A measured tempo at the limit of the range must not halve or double.
    const Range& range = keys::scene.tempo.range;
    if (tempo > range.max * jitter) {
        return std::exp2(std::ceil(std::log2(tempo / range.max)));
    }
    return tempo < range.min / jitter ? std::exp2(std::floor(std::log2(tempo / range.min))) : 1;
}

void BeatClock::set_tempo(double tempo) {
    tempo_ = std::clamp(tempo, keys::scene.tempo.range.min, keys::scene.tempo.range.max);
}

double BeatClock::advance(double seconds, double now, const std::optional<inputs::Pulse>& pulse,
                          double bar_beats) {
    constexpr double settling_seconds = 0.3;
    seconds = std::max(seconds, 0.0);
    const double divisor = pulse ? tempo_divisor(pulse->tempo) : 1;
    if (pulse) {
        set_tempo(pulse->tempo / divisor);
    }
    double passed = seconds * tempo_ / 60;
    if (pulse) {
        const double behind =
            std::remainder(pulse->beat_at(now) / divisor - beat_ - passed, pulse->knows_bars ? bar_beats : 1);
        passed += std::clamp(behind * (1 - std::exp(-seconds / settling_seconds)), -0.75 * passed, passed);
    }
    beat_ += passed;
    return passed;
}

std::optional<double> BeatClock::tap(double now) {
    constexpr std::size_t remembered_taps = 8;
    const double gap = taps_.empty() ? 0 : now - taps_.back();
    const double usual =
        taps_.size() > 1 ? (taps_.back() - taps_.front()) / static_cast<double>(taps_.size() - 1) : gap;
    if (gap > 60 / keys::scene.tempo.range.min || gap < 60 / keys::scene.tempo.range.max ||
        std::abs(gap - usual) > 0.4 * usual) {
        taps_.clear();
    } else if (taps_.size() == remembered_taps) {
        taps_.erase(taps_.begin());
    }
    taps_.push_back(now);
    beat_ = std::round(beat_);
    if (taps_.size() < 2) {
        return std::nullopt;
    }
    std::vector<double> numbers(taps_.size());
    std::iota(numbers.begin(), numbers.end(), 0.0);
    set_tempo(std::round(600 / inputs::fit_line(numbers, taps_).period) / 10);
    return tempo_;
}

void BeatClock::set_place_in_bar(double place, double bar_beats) {
    beat_ += std::remainder(place - beat_, bar_beats);
}

} // namespace fernlight
