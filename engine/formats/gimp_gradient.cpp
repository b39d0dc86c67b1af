#include "core/text.hpp"
#include "formats/palette_files.hpp"
#include "models/palette/palette.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fernlight {
namespace {

enum class Shape : std::uint8_t { linear, curved, sine, sphere_rising, sphere_falling, step };
enum class Coloring : std::uint8_t { rgb, hue_rising, hue_falling };

struct GradientSegment {
    double left = 0;
    double middle = 0;
    double right = 0;
    glm::dvec3 from{0};
    glm::dvec3 to{0};
    Shape shape = Shape::linear;
    Coloring coloring = Coloring::rgb;
};

GradientSegment read_segment(std::string_view line) {
    std::vector<double> n;
    for (const std::string_view word : split_words(line)) {
        n.push_back(parse_real(word).value_or(NAN));
        if (!(std::abs(n.back()) < 1e6)) {
            fail("'{}' is not a valid number for a gradient", excerpt(word));
        }
    }
    if (n.size() != 13 && n.size() != 15) {
        fail("a segment must have 13 or 15 numbers, but this one has {}", n.size());
    }
    if (n[11] < 0 || n[11] > 5 || n[12] < 0 || n[12] > 2) {
        fail("the blending function must be 0 to 5 and the colouring 0 to 2, but they are {} and {}", n[11],
             n[12]);
    }
    return {n[0],
            n[1],
            n[2],
            glm::clamp(glm::dvec3(n[3], n[4], n[5]), 0.0, 1.0),
            glm::clamp(glm::dvec3(n[7], n[8], n[9]), 0.0, 1.0),
            static_cast<Shape>(std::lround(n[11])),
            static_cast<Coloring>(std::lround(n[12]))};
}

/// Returns the blend at `position`: 0 for the segment's left colour, and 1 for its right colour.
double blend_amount(const GradientSegment& segment, double position) {
    const double length = std::max(segment.right - segment.left, 1e-9);
    const double middle = std::clamp((segment.middle - segment.left) / length, 1e-6, 1 - 1e-6);
    const double t = std::clamp((position - segment.left) / length, 0.0, 1.0);
    const double straight = t <= middle ? t / middle / 2 : 0.5 + (t - middle) / (1 - middle) / 2;
    switch (segment.shape) {
    case Shape::curved: return std::pow(t, std::log(0.5) / std::log(middle));
    case Shape::sine: return (1 - std::cos(std::numbers::pi * straight)) / 2;
    case Shape::sphere_rising: return std::sqrt(std::max(straight * (2 - straight), 0.0));
    case Shape::sphere_falling: return 1 - std::sqrt(std::max(1 - straight * straight, 0.0));
    case Shape::step: return t < middle ? 0 : 1;
    case Shape::linear: break;
    }
    return straight;
}

/// The hue is in turns.
glm::dvec3 hsv_from_rgb(glm::dvec3 rgb) {
    const double high = std::max({rgb.x, rgb.y, rgb.z});
    const double chroma = high - std::min({rgb.x, rgb.y, rgb.z});
    if (chroma == 0) {
        return {0, 0, high};
    }
    int top = 0;
    while (rgb[top] != high) {
        ++top;
    }
    return {glm::fract((2 * top + (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / chroma) / 6), chroma / high,
            high};
}

glm::dvec3 rgb_from_hsv(glm::dvec3 hsv) {
    const glm::dvec3 pure =
        glm::clamp(glm::abs(glm::fract(hsv.x + glm::dvec3(0, 2, 1) / 3.0) * 6.0 - 3.0) - 1.0, 0.0, 1.0);
    return hsv.z * glm::mix(glm::dvec3(1), pure, hsv.y);
}

glm::dvec3 color_at(const GradientSegment& segment, double position) {
    const double amount = blend_amount(segment, position);
    if (segment.coloring == Coloring::rgb) {
        return glm::mix(segment.from, segment.to, amount);
    }
    const glm::dvec3 from = hsv_from_rgb(segment.from);
    glm::dvec3 to = hsv_from_rgb(segment.to);
    if (segment.coloring == Coloring::hue_rising && to.x <= from.x) {
        to.x += 1;
    } else if (segment.coloring == Coloring::hue_falling && to.x >= from.x) {
        to.x -= 1;
    }
    return rgb_from_hsv(glm::mix(from, to, amount));
}

std::vector<GradientSegment> read_segments(std::string_view text) {
    std::vector<GradientSegment> segments;
    long long declared = 0;
    int number = 0;
    for (const std::string_view untrimmed : split(text, '\n')) {
        const Location where{"", ++number};
        const std::string line = lowercase(trim(untrimmed));
        if (line.empty() || line == "gimp gradient" || line.starts_with("name:") || line.starts_with('#')) {
            continue;
        }
        if (declared == 0) {
            declared = parse_integer(line).value_or(0);
            if (declared < 1 || std::cmp_greater(declared, max_palette_colors)) {
                fail_at(where, "expected the number of segments, from 1 to {}, but found '{}'",
                        max_palette_colors, excerpt(line));
            }
        } else {
            segments.push_back(with_location(where, [&] { return read_segment(line); }));
        }
    }
    if (declared == 0 || std::ssize(segments) != declared) {
        fail_at({"", number}, "the gradient declares {} segments, but has {}", declared, segments.size());
    }
    return segments;
}

} // namespace

SrgbColors read_gimp_gradient(std::string_view text) {
    if (!lowercase(trim(text).substr(0, 13)).starts_with("gimp gradient")) {
        fail_at({"", 1}, "a GIMP gradient must start with the line 'GIMP Gradient'");
    }
    const std::vector<GradientSegment> segments = read_segments(text);
    SrgbColors colors;
    for (int i = 0; i < gradient_samples; ++i) {
        const double position = i / (gradient_samples - 1.0);
        // Files have gaps, overlaps and segments out of order, so each position uses the closest segment.
        const auto closest = std::ranges::min_element(segments, {}, [&](const GradientSegment& segment) {
            return std::max({segment.left - position, position - segment.right, 0.0});
        });
        colors.push_back(color_at(*closest, position));
    }
    return colors;
}

} // namespace fernlight
