#pragma once

#include "core/random.hpp"
#include "models/geometry/plane.hpp"

#include <cstdint>
#include <span>
#include <vector>

// A figure of any number of segments, in little memory: each of its shapes is made of placed copies of
// smaller ones. Every shape knows its bounds, so that a picture derives only what it shows.
namespace fernlight::lines {

inline constexpr std::size_t max_parts = 2'000'000;

/// Fractint's turtle has two headings that turn apart, so a place has a component along each. All other
/// figures use only the first.
struct Twin {
    Point first{0};
    Point second{0};

    Twin operator+(const Twin& other) const { return {first + other.first, second + other.second}; }
    Twin operator*(const Twin& other) const {
        return {times(first, other.first), times(second, other.second)};
    }
    Point sum() const { return first + second; }

    bool operator==(const Twin&) const = default;
};

using ShapeId = std::uint32_t;
inline constexpr ShapeId no_shape = 0;

/// A copy of one shape within another.
struct Part {
    Twin offset;
    Twin turn; ///< It also scales.
    /// Position p along the copy is `start + span * p` along the whole. A line runs from 0 to 1.
    double start = 0;
    double span = 1;
    ShapeId shape = no_shape;
    std::uint32_t slot = 0; ///< Its number in its production, which the random choices within it depend on.
    float depth = 0;        ///< The branchings that lead into it.
    float ink = 1;          ///< Scales the width.
    float pen = 0;          ///< Fractint's colour number: added, or set.
    bool sets_pen = false;

    Segment chord() const { return {offset.first, offset.first + turn.first}; }
};

/// One way to make a shape.
struct Production {
    double probability = 1;
    std::vector<Part> parts;
};

/// A production as it is stored.
struct Choice {
    double probability = 1;
    std::uint32_t first_part = 0;
    std::uint32_t parts = 0;
};

/// A line if it has no choices. Sums are expected values, and bounds hold for every choice.
struct Shape {
    std::uint32_t first_choice = 0;
    std::uint32_t choices = 0;
    Twin end;    ///< Its chord leads here from the origin.
    Twin anchor; ///< Where its first segment starts.
    Twin center;
    std::array<Twin, 2> stand_in; ///< The ends of the one stroke that it is when it is too small to make out.
    double radius = 0;
    double size = 0; ///< About its diameter.
    double segments = 0;
    double length = 0;
    double farthest = 0; ///< The last position on it.
    float deepest = 0;
    float mean_depth = 0;
    float symbol = 0;    ///< From 0 to 1; of a line, or the mean.
    float dimension = 1; ///< How its length grows as the ruler shrinks.

    double stand_in_length() const {
        return glm::distance(stand_in[0].first, stand_in[1].first) +
               glm::distance(stand_in[0].second, stand_in[1].second);
    }
};

/// The hash of a path in a derivation, one step longer.
inline std::uint64_t path_through(std::uint64_t path, std::uint32_t slot) {
    return Random(path + 0xD1B54A32D192ED03ULL * (slot + 1ULL)).bits();
}

/// The index of the alternative that is taken at the end of `path`.
template <typename Alternatives, typename Probability>
std::size_t pick(const Alternatives& alternatives, const Probability& probability_of, std::uint64_t path) {
    double left = static_cast<double>(path >> 11U) * 0x1p-53;
    std::size_t index = 0;
    while (index + 1 < alternatives.size() && (left -= probability_of(alternatives[index])) >= 0) {
        ++index;
    }
    return index;
}

class Derivation {
public:
    ShapeId add_line(const Twin& end, float symbol);

    /// Parts with no shape are left out, and the result has none if no part is left. Fails past `max_parts`.
    ShapeId add(std::span<const Production> productions, const Twin& end = {{1, 0}});
    ShapeId add(std::vector<Part> parts, const Twin& end = {{1, 0}});

    /// The shape that is the whole figure, in world units.
    ShapeId root = no_shape;

    const Shape& operator[](ShapeId id) const { return shapes_[id]; }
    const Shape& whole() const { return shapes_[root]; }
    /// Whether the seed makes any difference to tracing it.
    bool has_choices() const { return has_choices_; }
    std::span<const Choice> choices_of(const Shape& shape) const {
        return {choices_.data() + shape.first_choice, shape.choices};
    }
    std::span<const Part> parts_of(const Choice& choice) const {
        return {parts_.data() + choice.first_part, choice.parts};
    }
    /// The parts that `shape` has at the end of `path`.
    std::span<const Part> parts_at(const Shape& shape, std::uint64_t path) const {
        const std::span<const Choice> choices = choices_of(shape);
        return parts_of(choices[pick(choices, [](const Choice& one) { return one.probability; }, path)]);
    }

private:
    void add_sums(Shape& shape) const;
    void add_bounds(Shape& shape, std::span<const Part> parts) const;

    std::vector<Shape> shapes_{Shape()};
    std::vector<Choice> choices_;
    std::vector<Part> parts_;
    bool has_choices_ = false;
};

/// A shape in the world.
struct Placed {
    const Shape* shape = nullptr;
    Point origin{0};
    Twin axes;
    std::uint64_t path = 0;

    static Placed whole(const Derivation& derivation, std::uint64_t seed) {
        return {&derivation.whole(), Point(0), {{1, 0}, {1, 0}}, seed};
    }

    Point at(const Twin& place) const { return origin + (axes * place).sum(); }
    double scale() const { return glm::length(axes.first); }
    Placed into(const Derivation& derivation, const Part& part) const {
        return {&derivation[part.shape], at(part.offset), axes * part.turn, path_through(path, part.slot)};
    }
};

} // namespace fernlight::lines
