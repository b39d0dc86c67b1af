#include "support/pictures.hpp"

#include "core/error.hpp"

#include <png.h>

#include <algorithm>
#include <cmath>

namespace fernlight::test {
namespace {

template <typename Measure>
double mean_over_colors(const Picture8& picture, const Measure& measure) {
    double sum = 0;
    for (std::size_t i = 0; i < picture.channels.size(); ++i) {
        sum += i % 4 == 3 ? 0 : measure(i);
    }
    return sum / static_cast<double>(3 * picture.size.area());
}

} // namespace

Picture8 read_png(const Path& path) {
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    Picture8 picture;
    if (png_image_begin_read_from_file(&image, path.c_str()) != 0) {
        image.format = PNG_FORMAT_RGBA;
        picture.size = {static_cast<int>(image.width), static_cast<int>(image.height)};
        picture.channels.resize(4 * picture.size.area());
        if (png_image_finish_read(&image, nullptr, picture.channels.data(), 0, nullptr) != 0) {
            return picture;
        }
    }
    fail_at({path.string()}, "{}", image.message);
}

Picture8 painted(int side, const std::function<glm::dvec3(int, int)>& srgb_at) {
    Picture8 picture{{side, side}};
    for (int i = 0; i < side * side; ++i) {
        const glm::vec<3, std::uint8_t> levels(255.0 * srgb_at(i % side, i / side) + 0.5);
        picture.channels.insert(picture.channels.end(), {levels.x, levels.y, levels.z, 255});
    }
    return picture;
}

double mean_light(const Picture8& picture) {
    return mean_over_colors(picture,
                            [&](std::size_t i) { return std::pow(picture.channels[i] / 255.0, 2.2); });
}

double mean_difference(const Picture8& a, const Picture8& b) {
    return a.size != b.size
               ? 255
               : mean_over_colors(a, [&](std::size_t i) { return std::abs(a.channels[i] - b.channels[i]); });
}

double lit_share(const Picture8& picture) {
    return mean_over_colors(picture, [&](std::size_t i) {
        const std::uint8_t* pixel = &picture.channels[i / 4 * 4];
        return std::max({pixel[0], pixel[1], pixel[2]}) > 60 ? 1 : 0;
    });
}

} // namespace fernlight::test
