#include "render/flash/flash_detector.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight {
namespace {

constexpr glm::ivec2 flash_grid(shader::flash_columns, shader::flash_rows);

/// The rule counts a swing of 0.1 in luminance, and of 20/320 in red.
constexpr double red_weight = 1.6;
/// The largest change per second in the light of a damped region. It is too slow to flash.
constexpr double damped_speed = 0.3;
/// One second, plus a margin for late frames.
constexpr double flash_window = 1.03;

} // namespace

FlashDetector::FlashDetector() {
    // The smallest region has the rule's own area, a thirty-sixth of the screen. Larger regions have lower
    // thresholds, because only a part of them may flash.
    for (const auto& [size, threshold] :
         {std::pair(glm::ivec2(2), 0.07), {glm::ivec2(4), 0.05}, {glm::ivec2(8), 0.04}, {flash_grid, 0.04}}) {
        for (int y = 0; y + size.y <= flash_grid.y; ++y) {
            for (int x = 0; x + size.x <= flash_grid.x; ++x) {
                regions_.push_back({{x, y}, size, threshold, {}, {}});
            }
        }
    }
}

void FlashDetector::SwingCounter::record_swing(double time) {
    std::ranges::rotate(swings_, swings_.end() - 1);
    swings_.front() = time;
}

double FlashDetector::SwingCounter::update(double level, double threshold, double time, double step) {
    const bool was_damped = time - step < damped_until_;
    if (direction_ * (level - extreme_) > 0) {
        extreme_ = level;
    } else if (std::abs(level - extreme_) >= threshold) {
        // A fast strobe is detected at its fifth swing, so the picture need not be frozen.
        const bool is_seventh = time - swings_[5] < flash_window;
        if (is_seventh || time - swings_[3] < 0.45) {
            held_until_ = is_seventh && !was_damped ? swings_[5] + flash_window : held_until_;
            damped_until_ = time + 1;
        }
        amplitude_ = std::max(std::abs(extreme_ - origin_), was_damped ? amplitude_ : 0);
        origin_ = std::exchange(extreme_, level);
        direction_ = -direction_;
        record_swing(time);
    }
    if (time < damped_until_) {
        amplitude_ = std::max({amplitude_, std::abs(extreme_ - origin_), threshold});
        weight_ = std::min(damped_speed * step / amplitude_, 1.0);
        return time < held_until_ ? 0 : weight_;
    }
    if (was_damped && time - swings_[2] > flash_window) {
        record_swing(time); // The output is about to swing back to the picture.
    }
    weight_ = std::min(std::max(weight_, 1e-3) * std::exp2(12 * step), 1.0);
    return weight_;
}

FlashDetector::BlendWeights FlashDetector::update(const CellMeans& means, double time) {
    const double step = std::clamp(time - std::exchange(time_, time), 0.0, 0.2);
    BlendWeights weights;
    weights.fill(1);
    for (Region& region : regions_) {
        glm::dvec2 mean(0);
        for (int i = 0; i < region.size.x * region.size.y; ++i) {
            const glm::ivec2 cell = region.corner + glm::ivec2(i % region.size.x, i / region.size.x);
            mean +=
                means[cell.y * flash_grid.x + cell.x] / static_cast<double>(region.size.x * region.size.y);
        }
        const double weight = std::min(region.luminance.update(mean.x, region.threshold, time, step),
                                       region.red.update(red_weight * mean.y, region.threshold, time, step));
        // Add one cell on every side, because the shader interpolates between neighbouring cells.
        const glm::ivec2 first = glm::max(region.corner - 1, 0);
        const glm::ivec2 end = glm::min(region.corner + region.size + 1, flash_grid);
        for (int y = first.y; y < end.y && weight < 1; ++y) {
            for (int x = first.x; x < end.x; ++x) {
                weights[y * flash_grid.x + x] = std::min(weights[y * flash_grid.x + x], weight);
            }
        }
    }
    return weights;
}

} // namespace fernlight
