#include "render/quality_governor.hpp"

#include "gpu/resources.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace fernlight {
namespace {

/// The fractions of the canvas's width and height that a draft can have.
constexpr std::array scales{1.0, 0.85, 0.72, 0.6, 0.5, 0.42, 0.35, 0.28};

/// Smaller pictures are brightened to keep their thin lines, so such a draft does not match the still. It is
/// used only in a show, and only if the frame rate cannot be held otherwise.
constexpr int min_good_rows = 180;
constexpr int min_rows = 100;

/// Seconds per sample or pixel. A measurement outside this range is an error on any device.
constexpr double least_cost = 2e-11;
constexpr double greatest_cost = 1e-4;
constexpr double min_samples = 50000;

} // namespace

void QualityGovernor::Cost::learn(double measured) {
    measured = std::clamp(measured, least_cost, greatest_cost);
    // A running average, which one outlier cannot move far.
    seconds += 0.25 * (std::min(measured, 2 * seconds) - seconds);
    // Two slow measurements in a row mean that the scene has become more expensive.
    const double confirmed = std::min(measured, std::exchange(last_measured, measured));
    seconds = confirmed > 2 * seconds ? confirmed : seconds;
}

QualityGovernor::QualityGovernor(double frames_per_second)
    : frame_seconds_(1 / frames_per_second), budget_(0.6 * frame_seconds_) {}

Size QualityGovernor::size_at(Size canvas, std::size_t level) const {
    const double rows = in_show_ ? min_rows : min_good_rows;
    const double scale = std::clamp(rows / canvas.height, scales[level], 1.0);
    const auto side = [&](int pixels) { return std::max(static_cast<int>(std::lround(pixels * scale)), 1); };
    const Size size{side(canvas.width), side(canvas.height)};
    return scale < 1 && in_show_ ? gpu::avoid_powers_of_two(size, 2) : size;
}

void QualityGovernor::note_accumulating(std::uint64_t samples, double seconds, double walked_share) {
    if (samples > 0 && walked_share > 0) {
        sample_.learn(seconds / (walked_share * static_cast<double>(samples)));
        last_samples_ = static_cast<double>(samples);
    }
}

void QualityGovernor::note_resolving(Size size, double seconds) {
    pixel_.learn(seconds / static_cast<double>(size.area()));
}

void QualityGovernor::note_mixing(Size size, double seconds) {
    mixed_pixel_.learn(seconds / static_cast<double>(size.area()));
}

void QualityGovernor::note_frame(double seconds) {
    // Vertical sync hides any spare time, so the budget grows slowly until a frame is late.
    const bool late = seconds > 1.08 * frame_seconds_;
    budget_ = std::clamp(budget_ * (late ? 0.96 : 1.01), 0.35 * frame_seconds_, 0.8 * frame_seconds_);
}

void QualityGovernor::adapt(Size canvas) {
    // The fraction of its allowed time that a level takes. Near 1, a smaller draft looks better.
    const auto share_at = [&](std::size_t level) {
        const bool is_last_good =
            level + 1 < scales.size() && size_at(canvas, level + 1).height < min_good_rows;
        return resolving_seconds(size_at(canvas, level)) /
               (is_last_good ? share_ * frame_seconds_ : allowance());
    };
    // The resolution drops at once, but rises only after ten fast frames, so that it does not oscillate.
    frames_with_room_ = level_ > 0 && share_at(level_ - 1) < 0.7 ? frames_with_room_ + 1 : 0;
    if (frames_with_room_ > 10) {
        --level_;
        frames_with_room_ = 0;
    }
    while (level_ + 1 < scales.size() && share_at(level_) > 0.82) {
        ++level_;
    }
}

Size QualityGovernor::draft_size(Size canvas) const { return size_at(canvas, level_); }

std::uint64_t QualityGovernor::remaining_samples(Size resolved) const {
    const double seconds = std::max(allowance() - resolving_seconds(resolved), 0.2 * allowance());
    const double most = std::clamp(max_growth * last_samples_, min_samples, max_samples_per_frame);
    return static_cast<std::uint64_t>(std::clamp(seconds / sample_.seconds, min_samples, most));
}

} // namespace fernlight
