#include "editing/jobs/input_preview.hpp"

#include "models/geometry/affine.hpp"
#include "models/geometry/view.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

constexpr int input_side = 384;

} // namespace

Picture8 input_preview(const Picture8& picture) {
    constexpr int taps = 3;
    const int crop = std::min(picture.size.width, picture.size.height);
    const glm::ivec2 corner = (glm::ivec2(picture.size.width, picture.size.height) - crop) / 2;
    Picture8 small{{input_side, input_side}};
    for (int i = 0; i < input_side * input_side; ++i) {
        glm::ivec3 sum(0);
        for (int tap = 0; tap < taps * taps; ++tap) {
            const glm::ivec2 at = corner + (taps * glm::ivec2(i % input_side, i / input_side) +
                                            glm::ivec2(tap % taps, tap / taps)) *
                                               crop / (taps * input_side);
            const std::uint8_t* pixel =
                &picture.channels[4 * (static_cast<std::size_t>(at.y) * picture.size.width + at.x)];
            sum += glm::ivec3(pixel[0], pixel[1], pixel[2]) * int{pixel[3]};
        }
        const glm::u8vec3 mean(sum / (255 * taps * taps));
        small.channels.insert(small.channels.end(), {mean.x, mean.y, mean.z, 255});
    }
    return small;
}

Picture8 input_preview(std::span<const Segment> drawing) {
    Box box;
    double length = 0;
    for (const Segment& segment : drawing) {
        box.include({segment.from, 0});
        box.include({segment.to, 0});
        length += segment.length();
    }
    const View view{box.center(), std::max({2.2 * box.half().x, 2.2 * box.half().y, 1e-30})};
    const double scale = input_side / view.height;
    const double spacing = std::max(0.5, length * scale / 1e7);
    std::vector<double> ink(std::size_t{input_side} * input_side);
    for (const Segment& segment : drawing) {
        const int splats = 1 + static_cast<int>(segment.length() * scale / spacing);
        for (int splat = 0; splat < splats; ++splat) {
            const Point place =
                conjugate(segment.at((splat + 0.5) / splats) - view.center) * scale + (input_side - 1) / 2.0;
            for (const glm::ivec2 corner : {glm::ivec2(0, 0), {1, 0}, {0, 1}, {1, 1}}) {
                const glm::ivec2 pixel = glm::clamp(glm::ivec2(place) + corner, 0, input_side - 1);
                const Point fraction = 1.0 - glm::abs(Point(pixel) - place);
                ink[pixel.y * input_side + pixel.x] +=
                    fraction.x * fraction.y * segment.length() * scale / splats;
            }
        }
    }
    Picture8 small{{input_side, input_side}};
    for (const double amount : ink) {
        const auto level = static_cast<std::uint8_t>(235 * std::sqrt(std::clamp(0.8 * amount, 0.0, 1.0)));
        small.channels.insert(small.channels.end(), {level, level, level, 255});
    }
    return small;
}

} // namespace fernlight
