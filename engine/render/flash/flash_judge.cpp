#include "render/flash/flash_judge.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight {
namespace {

constexpr glm::ivec2 flash_grid(shader::flash_columns, shader::flash_rows);

/// The rule counts a swing of 0.1 in luminance, and of 20/320 in red.
constexpr double red_weight = 1.6;
/// A damped region's light moves this far in a second at most, which is too slow to flash.
constexpr double calm_speed = 0.3;
/// A second, and a little for the lateness of frames.
constexpr double flash_window = 1.03;

} // namespace

FlashJudge::FlashJudge() {
    // The smallest is the rule's own area, a thirty-sixth of the screen. In the larger ones, a part may
    // flash.
    for (const auto& [size, threshold] :
         {std::pair(glm::ivec2(2), 0.07), {glm::ivec2(4), 0.05}, {glm::ivec2(8), 0.04}, {flash_grid, 0.04}}) {
        for (int y = 0; y + size.y <= flash_grid.y; ++y) {
            for (int x = 0; x + size.x <= flash_grid.x; ++x) {
                regions_.push_back({{x, y}, size, threshold, {}, {}});
            }
        }
    }
}

void FlashJudge::Watch::note_swing(double time) {
    std::ranges::rotate(swings_, swings_.end() - 1);
    swings_.front() = time;
}

double FlashJudge::Watch::follow(double level, double threshold, double time, double step) {
    const bool was_damped = time - step < damped_until_;
    if (direction_ * (level - extreme_) > 0) {
        extreme_ = level;
    } else if (std::abs(level - extreme_) >= threshold) {
        // A quick strobe is caught at its fifth swing, and then needs no hold.
        const bool is_seventh = time - swings_[5] < flash_window;
        if (is_seventh || time - swings_[3] < 0.45) {
            held_until_ = is_seventh && !was_damped ? swings_[5] + flash_window : held_until_;
            damped_until_ = time + 1;
        }
        amplitude_ = std::max(std::abs(extreme_ - origin_), was_damped ? amplitude_ : 0);
        origin_ = std::exchange(extreme_, level);
        direction_ = -direction_;
        note_swing(time);
    }
    if (time < damped_until_) {
        amplitude_ = std::max({amplitude_, std::abs(extreme_ - origin_), threshold});
        share_ = std::min(calm_speed * step / amplitude_, 1.0);
        return time < held_until_ ? 0 : share_;
    }
    if (was_damped && time - swings_[2] > flash_window) {
        note_swing(time); // The output is about to swing back to the picture.
    }
    share_ = std::min(std::max(share_, 1e-3) * std::exp2(12 * step), 1.0);
    return share_;
}

FlashJudge::Shares FlashJudge::judge(const Reading& reading, double time) {
    const double step = std::clamp(time - std::exchange(time_, time), 0.0, 0.2);
    Shares shares;
    shares.fill(1);
    for (Region& region : regions_) {
        glm::dvec2 mean(0);
        for (int i = 0; i < region.size.x * region.size.y; ++i) {
            const glm::ivec2 cell = region.corner + glm::ivec2(i % region.size.x, i / region.size.x);
            mean +=
                reading[cell.y * flash_grid.x + cell.x] / static_cast<double>(region.size.x * region.size.y);
        }
        const double share = std::min(region.luminance.follow(mean.x, region.threshold, time, step),
                                      region.red.follow(red_weight * mean.y, region.threshold, time, step));
        // One cell more all round, since the shader blends between neighbours.
        const glm::ivec2 first = glm::max(region.corner - 1, 0);
        const glm::ivec2 end = glm::min(region.corner + region.size + 1, flash_grid);
        for (int y = first.y; y < end.y && share < 1; ++y) {
            for (int x = first.x; x < end.x; ++x) {
                shares[y * flash_grid.x + x] = std::min(shares[y * flash_grid.x + x], share);
            }
        }
    }
    return shares;
}

} // namespace fernlight
