#pragma once

#include "core/random.hpp"
#include "models/geometry/plane.hpp"

#include <cstdint>
#include <span>
#include <vector>

// Stores a figure of any number of segments in little memory: each shape is made of transformed copies of
// smaller shapes. Every shape has bounds, so only the visible part of the figure needs to be derived.
namespace fernlight::lines {

inline constexpr std::size_t max_parts = 2'000'000;

/// A position with one component for each heading. Fractint's turtle has two headings that turn
/// independently; all other figures use only `first`.
struct PointPair {
    Point first{0};
    Point second{0};

    PointPair operator+(const PointPair& other) const { return {first + other.first, second + other.second}; }
    PointPair operator*(const PointPair& other) const {
        return {times(first, other.first), times(second, other.second)};
    }
    Point sum() const { return first + second; }

    bool operator==(const PointPair&) const = default;
};

using ShapeId = std::uint32_t;
inline constexpr ShapeId no_shape = 0;

/// A copy of one shape within another.
struct Part {
    PointPair offset;
    PointPair turn; ///< Rotation and scale, as a complex factor.
    /// Position p along the copy is position `start + span * p` along the parent. A line runs from 0 to 1.
    double start = 0;
    double span = 1;
    ShapeId shape = no_shape;
    /// The part's index in its production. The random choices inside the part depend on it.
    std::uint32_t slot = 0;
    float depth = 0; ///< The number of branchings that lead into the part.
    float ink = 1;   ///< Scales the width.
    /// Fractint's colour number. It is added to the parent's, unless `sets_pen` is true.
    float pen = 0;
    bool sets_pen = false;

    Segment chord() const { return {offset.first, offset.first + turn.first}; }
};

/// One way to make a shape.
struct Production {
    double probability = 1;
    std::vector<Part> parts;
};

/// A production as a `Derivation` stores it.
struct Choice {
    double probability = 1;
    std::uint32_t first_part = 0;
    std::uint32_t parts = 0;
};

/// A shape with no choices is a single line. Its totals are expected values, and its bounds hold for every
/// choice.
struct Shape {
    std::uint32_t first_choice = 0;
    std::uint32_t choices = 0;
    PointPair end;    ///< The shape's chord runs from the origin to this point.
    PointPair anchor; ///< The start of the first segment.
    PointPair center;
    /// The ends of the single stroke that replaces the shape when the shape is too small to see.
    std::array<PointPair, 2> proxy;
    double radius = 0;
    double size = 0; ///< The approximate diameter.
    double segments = 0;
    double length = 0;
    double farthest = 0; ///< The largest position along the shape.
    float deepest = 0;
    float mean_depth = 0;
    float symbol = 0;    ///< A line's symbol, from 0 to 1, or the mean over the shape's lines.
    float dimension = 1; ///< An estimate of the fractal dimension.

    double proxy_length() const {
        return glm::distance(proxy[0].first, proxy[1].first) +
               glm::distance(proxy[0].second, proxy[1].second);
    }
};

/// Extends the hash of a path through the derivation by one step.
inline std::uint64_t path_through(std::uint64_t path, std::uint32_t slot) {
    return Random(path + 0xD1B54A32D192ED03ULL * (slot + 1ULL)).bits();
}

/// Returns the index of the alternative that the hash `path` selects.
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
    ShapeId add_line(const PointPair& end, float symbol);

    /// Adds a shape. Parts with `no_shape` are dropped, and `no_shape` is returned if no part remains. Throws
    /// if the derivation exceeds `max_parts`.
    ShapeId add(std::span<const Production> productions, const PointPair& end = {{1, 0}});
    ShapeId add(std::vector<Part> parts, const PointPair& end = {{1, 0}});

    /// The shape that is the whole figure, in world units.
    ShapeId root = no_shape;

    const Shape& operator[](ShapeId id) const { return shapes_[id]; }
    const Shape& whole() const { return shapes_[root]; }
    /// Whether the traced figure depends on the seed.
    bool has_choices() const { return has_choices_; }
    std::span<const Choice> choices_of(const Shape& shape) const {
        return {choices_.data() + shape.first_choice, shape.choices};
    }
    std::span<const Part> parts_of(const Choice& choice) const {
        return {parts_.data() + choice.first_part, choice.parts};
    }
    /// Returns the parts of the production that the hash `path` selects for `shape`.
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

/// A shape with its transform to world coordinates, and the hash of its path.
struct Placed {
    const Shape* shape = nullptr;
    Point origin{0};
    PointPair axes;
    std::uint64_t path = 0;

    static Placed whole(const Derivation& derivation, std::uint64_t seed) {
        return {&derivation.whole(), Point(0), {{1, 0}, {1, 0}}, seed};
    }

    Point at(const PointPair& place) const { return origin + (axes * place).sum(); }
    double scale() const { return glm::length(axes.first); }
    Placed into(const Derivation& derivation, const Part& part) const {
        return {&derivation[part.shape], at(part.offset), axes * part.turn, path_through(path, part.slot)};
    }
};

} // namespace fernlight::lines
