#include "models/lines/derivation.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace fernlight::lines {
namespace {

/// Returns an upper bound on the distance in the world, for any directions of the two headings.
double pair_distance(const PointPair& a, const PointPair& b) {
    return glm::distance(a.first, b.first) + glm::distance(a.second, b.second);
}

} // namespace

ShapeId Derivation::add_line(const PointPair& end, float symbol) {
    const double length = pair_distance(end, {});
    shapes_.push_back({.end = end,
                       .center = {end.first / 2.0, end.second / 2.0},
                       .proxy = {PointPair(), end},
                       .radius = length / 2,
                       .size = length,
                       .segments = 1,
                       .length = length,
                       .farthest = 1,
                       .symbol = symbol});
    return static_cast<ShapeId>(shapes_.size() - 1);
}

ShapeId Derivation::add(std::vector<Part> parts, const PointPair& end) {
    const Production only{1, std::move(parts)};
    return add({&only, 1}, end);
}

ShapeId Derivation::add(std::span<const Production> productions, const PointPair& end) {
    Shape shape{static_cast<std::uint32_t>(choices_.size()), static_cast<std::uint32_t>(productions.size()),
                end};
    const std::size_t first_part = parts_.size();
    for (const Production& production : productions) {
        const auto first = static_cast<std::uint32_t>(parts_.size());
        std::ranges::copy_if(production.parts, std::back_inserter(parts_),
                             [](const Part& part) { return part.shape != no_shape; });
        choices_.push_back(
            {production.probability, first, static_cast<std::uint32_t>(parts_.size()) - first});
    }
    if (parts_.size() > max_parts) {
        fail("the figure has more than {} different parts; give it a lower depth", short_count(max_parts));
    }
    if (parts_.size() == first_part) {
        choices_.resize(shape.first_choice);
        return no_shape;
    }
    add_bounds(shape, std::span(parts_).subspan(first_part));
    add_sums(shape);
    has_choices_ = has_choices_ || shape.choices > 1;
    shapes_.push_back(shape);
    return static_cast<ShapeId>(shapes_.size() - 1);
}

void Derivation::add_bounds(Shape& shape, std::span<const Part> parts) const {
    const auto center_of = [&](const Part& part) {
        return part.offset + part.turn * shapes_[part.shape].center;
    };
    const auto radius_of = [&](const Part& part) {
        return glm::length(part.turn.first) * shapes_[part.shape].radius;
    };
    PointPair low{Point(HUGE_VAL), Point(HUGE_VAL)};
    PointPair high{Point(-HUGE_VAL), Point(-HUGE_VAL)};
    for (const Part& part : parts) {
        const PointPair center = center_of(part);
        const double radius = radius_of(part);
        low = {glm::min(low.first, center.first - radius), glm::min(low.second, center.second - radius)};
        high = {glm::max(high.first, center.first + radius), glm::max(high.second, center.second + radius)};
        shape.farthest = std::max(shape.farthest, part.start + part.span * shapes_[part.shape].farthest);
        shape.deepest = std::max(shape.deepest, part.depth + shapes_[part.shape].deepest);
    }
    shape.center = {(low.first + high.first) / 2.0, (low.second + high.second) / 2.0};
    for (const Part& part : parts) {
        shape.radius = std::max(shape.radius, pair_distance(center_of(part), shape.center) + radius_of(part));
    }
    shape.anchor = parts.front().offset + parts.front().turn * shapes_[parts.front().shape].anchor;
    const double chord = pair_distance(shape.end, {});
    shape.size = std::clamp(chord, shape.radius, 2 * shape.radius);
    // The chord is the best proxy, because it keeps a curve connected. If the chord is short or lies away
    // from the shape, a line across the shape is used.
    const bool uses_chord =
        chord > 0.3 * shape.radius && std::max(pair_distance({}, shape.center),
                                               pair_distance(shape.end, shape.center)) < 1.01 * shape.radius;
    const PointPair opposite{2.0 * shape.center.first - shape.anchor.first,
                             2.0 * shape.center.second - shape.anchor.second};
    shape.proxy = uses_chord ? std::array{PointPair(), shape.end} : std::array{shape.anchor, opposite};
}

void Derivation::add_sums(Shape& shape) const {
    double depths = 0;
    double symbols = 0;
    for (const Choice& choice : choices_of(shape)) {
        for (const Part& part : parts_of(choice)) {
            const Shape& inner = shapes_[part.shape];
            const double length = choice.probability * glm::length(part.turn.first) * inner.length;
            shape.segments += choice.probability * inner.segments;
            shape.length += length;
            depths += length * (part.depth + inner.mean_depth);
            symbols += length * inner.symbol;
        }
    }
    if (shape.length > 0) {
        shape.mean_depth = static_cast<float>(depths / shape.length);
        shape.symbol = static_cast<float>(symbols / shape.length);
    }
    if (const double across = shape.proxy_length(); shape.length > across && shape.segments > 1) {
        const double rulers = std::max(across / shape.length * shape.segments, 1.001);
        shape.dimension =
            static_cast<float>(std::clamp(std::log(shape.segments) / std::log(rulers), 1.0, 2.0));
    }
}

} // namespace fernlight::lines
