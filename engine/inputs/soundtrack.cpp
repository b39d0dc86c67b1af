#include "inputs/soundtrack.hpp"

#include "core/error.hpp"
#include "inputs/downmix.hpp"
#include "inputs/sound_analyser.hpp"
#include "inputs/sound_file.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace fernlight::inputs {
namespace {

constexpr unsigned soundtrack_rate = 44100;
/// After this much sound, a second ffmpeg checks whether the file exceeds the limit. Shorter files skip that
/// cost.
constexpr double look_ahead_seconds = 30;

/// Interpolates linearly between the points (`xs`, `ys`), and extrapolates with `slope` beyond them.
double piecewise_linear(const std::vector<double>& xs, const std::vector<double>& ys, double slope,
                        double x) {
    const auto after = static_cast<std::size_t>(std::ranges::upper_bound(xs, x) - xs.begin());
    if (after == 0 || after == xs.size()) {
        const std::size_t end = after == 0 ? 0 : after - 1;
        return ys[end] + slope * (x - xs[end]);
    }
    return std::lerp(ys[after - 1], ys[after], (x - xs[after - 1]) / (xs[after] - xs[after - 1]));
}

} // namespace

Soundtrack::Soundtrack(const Path& path) {
    SoundFile file(path, soundtrack_rate);
    Downmix downmix(soundtrack_rate, std::numbers::sqrt2 / 2); // ffmpeg's gain: mono keeps its level.
    SoundAnalyser analyser(soundtrack_rate);
    std::vector<double> beats;
    std::size_t count = 0;
    for (std::vector<float> stereo = file.read(4096); !stereo.empty(); stereo = file.read(4096)) {
        count += stereo.size() / 2;
        const double before = std::exchange(seconds_, static_cast<double>(count) / soundtrack_rate);
        const bool looks_ahead = before <= look_ahead_seconds && seconds_ > look_ahead_seconds;
        if (seconds_ > max_soundtrack_seconds ||
            (looks_ahead && has_sound_after(path, max_soundtrack_seconds))) {
            fail_at({path.string()}, "the sound is longer than {} hours, which is the limit",
                    max_soundtrack_seconds / 3600);
        }
        analyser.analyse(downmix.mono(stereo), [&](const SoundAnalyser::HopResult& analysed) {
            sounds_.push_back(analysed.sound);
            if (analysed.onset) {
                onsets_.push_back(*analysed.onset);
            }
            beats.insert(beats.end(), analysed.beats.begin(), analysed.beats.end());
        });
    }
    count_beats(beats);
}

void Soundtrack::count_beats(const std::vector<double>& detected) {
    // To remove jitter, each beat moves onto a grid that is fitted to the last few beats.
    constexpr std::size_t span = 8;
    std::vector<Grid> grids;
    for (std::size_t end = span; end <= detected.size(); ++end) {
        if (const std::optional<Grid> grid = fit_grid(std::span(detected).subspan(end - span, span))) {
            grids.push_back(*grid);
        }
    }
    if (grids.empty()) {
        return;
    }
    std::vector<Grid> by_period = grids;
    std::ranges::sort(by_period, {}, &Grid::period);
    period_ = by_period[by_period.size() / 2].period;
    for (const Grid& grid : grids) {
        const double steps =
            beat_times_.empty() ? 0 : std::round((grid.last - beat_times_.back()) / grid.period);
        if (std::abs(grid.period / period_ - 1) < 0.2 && (beat_times_.empty() || steps >= 1)) {
            beat_numbers_.push_back(beat_times_.empty() ? std::floor(grid.last / period_ + 0.2)
                                                        : beat_numbers_.back() + steps);
            beat_times_.push_back(grid.last);
        }
    }
    period_ = beat_times_.size() >= span ? fit_line(beat_numbers_, beat_times_).period : period_;
}

Sound Soundtrack::sound_at(double time) const {
    const double hop = std::floor(time * soundtrack_rate / SoundAnalyser::hop);
    if (hop < 0 || hop >= static_cast<double>(sounds_.size())) {
        return {};
    }
    Sound sound = sounds_[static_cast<std::size_t>(hop)];
    const auto next = std::ranges::upper_bound(onsets_, time);
    sound.since_onset = next == onsets_.begin() ? never : time - *std::prev(next);
    return sound;
}

std::optional<double> Soundtrack::tempo() const {
    return period_ > 0 ? std::optional(60 / period_) : std::nullopt;
}

double Soundtrack::beat_at(double time) const {
    return piecewise_linear(beat_times_, beat_numbers_, 1 / period_, time);
}

double Soundtrack::time_at(double beat) const {
    return piecewise_linear(beat_numbers_, beat_times_, period_, beat);
}

} // namespace fernlight::inputs
