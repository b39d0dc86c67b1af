#pragma once

#include "gpu/commands.hpp"

#include <glm/glm.hpp>
#include <glm/gtc/packing.hpp>

#include <algorithm>
#include <functional>
#include <numeric>

namespace fernlight::test {

/// An image in doubles, for simple reference versions of the GPU passes.
class Plane {
public:
    Plane(Size size, const std::function<glm::dvec4(int x, int y)>& value) : size_(size) {
        for (int y = 0; y < size.height; ++y) {
            for (int x = 0; x < size.width; ++x) {
                texels_.push_back(value(x, y));
            }
        }
    }

    /// Reads an `rgba16f` image.
    static Plane download(gpu::Commands& commands, const gpu::Image& image) {
        const auto halves = commands.download<glm::uint64>(image);
        return {image.size(),
                [&](int x, int y) { return glm::unpackHalf4x16(halves[y * image.size().width + x]); }};
    }

    gpu::Image upload(const gpu::Device& device, gpu::Commands& commands) const {
        std::vector<glm::uint64> halves(texels_.size());
        std::ranges::transform(texels_, halves.begin(),
                               [](const glm::dvec4& texel) { return glm::packHalf4x16(texel); });
        gpu::Image image(device, size_, gpu::Format::rgba16f);
        commands.upload(image, halves);
        return image;
    }

    Size size() const { return size_; }

    /// Coordinates outside the image are clamped to its edge.
    glm::dvec4 at(int x, int y) const {
        return texels_[std::clamp(y, 0, size_.height - 1) * size_.width + std::clamp(x, 0, size_.width - 1)];
    }

    /// Samples bilinearly. Texel centres lie at half-integer coordinates.
    glm::dvec4 between(double x, double y) const {
        const glm::ivec2 low(std::floor(x - 0.5), std::floor(y - 0.5));
        const auto row = [&](int j) { return glm::mix(at(low.x, j), at(low.x + 1, j), x - 0.5 - low.x); };
        return glm::mix(row(low.y), row(low.y + 1), y - 0.5 - low.y);
    }

    glm::dvec4 block_sum(int x, int y) const {
        return at(2 * x, 2 * y) + at(2 * x + 1, 2 * y) + at(2 * x, 2 * y + 1) + at(2 * x + 1, 2 * y + 1);
    }

    glm::dvec4 sum() const { return std::accumulate(texels_.begin(), texels_.end(), glm::dvec4(0)); }

    /// The largest difference from `expected`, divided by the expected magnitude plus `floor`.
    double error_from(const Plane& expected, double floor) const {
        double largest = size_ == expected.size_ ? 0 : INFINITY;
        for (std::size_t i = 0; i < texels_.size() && std::isfinite(largest); ++i) {
            const double error =
                glm::length(texels_[i] - expected.texels_[i]) / (glm::length(expected.texels_[i]) + floor);
            largest = std::isnan(error) ? INFINITY : std::max(largest, error);
        }
        return largest;
    }

private:
    Size size_;
    std::vector<glm::dvec4> texels_;
};

} // namespace fernlight::test
