#include "support/flashes.hpp"

#include "core/color.hpp"

#include <glm/glm.hpp>

#include <algorithm>
#include <array>

namespace fernlight::test {
namespace {

constexpr int flash_blocks = 12;
using BlockMeans = std::array<glm::dvec2, std::size_t{flash_blocks} * flash_blocks>;

/// Returns the mean luminance and saturated red of each block, scaled so that a change of 1 is a swing.
BlockMeans block_means(const Picture8& frame) {
    std::array<double, 256> light{};
    for (std::size_t level = 0; level < light.size(); ++level) {
        light[level] = linear_from_srgb(glm::dvec3(static_cast<double>(level) / 255)).x;
    }
    BlockMeans means{};
    const double share = static_cast<double>(means.size()) / static_cast<double>(frame.size.area());
    for (int i = 0; i < static_cast<int>(frame.size.area()); ++i) {
        const double r = light[frame.channels[4 * i]];
        const double g = light[frame.channels[4 * i + 1]];
        const double b = light[frame.channels[4 * i + 2]];
        glm::dvec2& mean = means[i / frame.size.width * flash_blocks / frame.size.height * flash_blocks +
                                 i % frame.size.width * flash_blocks / frame.size.width];
        mean.x += share * (0.2126 * r + 0.7152 * g + 0.0722 * b) / 0.1;
        mean.y += r >= 0.8 * (r + g + b) ? share * (r - g - b) * 320 / 20 : 0;
    }
    return means;
}

int most_swings_of(const std::vector<double>& levels, int fps) {
    std::vector<int> swings;
    double low = levels.front();
    double high = low;
    int direction = 0;
    int most = 0;
    for (int frame = 0; frame < std::ssize(levels); ++frame) {
        const double level = levels[frame];
        if ((direction <= 0 && level - low >= 1) || (direction >= 0 && high - level >= 1)) {
            direction = direction <= 0 && level - low >= 1 ? 1 : -1;
            low = high = level;
            swings.push_back(frame);
            most = std::max(most,
                            static_cast<int>(swings.end() - std::ranges::upper_bound(swings, frame - fps)));
        }
        low = std::min(low, level);
        high = std::max(high, level);
    }
    return most;
}

} // namespace

int most_swings_in_a_second(const std::vector<Picture8>& frames, int fps) {
    std::vector<BlockMeans> means(frames.size());
    std::ranges::transform(frames, means.begin(), block_means);
    int most = 0;
    for (const int side : {2, 4, flash_blocks}) {
        const int places = flash_blocks - side + 1;
        for (int region = 0; region < 2 * places * places; ++region) {
            const int corner = region / 2 / places * flash_blocks + region / 2 % places;
            std::vector<double> levels(frames.size());
            for (std::size_t frame = 0; frame < frames.size(); ++frame) {
                for (int i = 0; i < side * side; ++i) {
                    levels[frame] +=
                        means[frame][corner + i / side * flash_blocks + i % side][region % 2] / (side * side);
                }
            }
            most = std::max(most, most_swings_of(levels, fps));
        }
    }
    return most;
}

} // namespace fernlight::test
