#include "models/lines/derivation.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace fernlight::lines {
namespace {

/// Bounds the distance in the world, however the two headings lie.
double twin_distance(const Twin& a, const Twin& b) {
    return glm::distance(a.first, b.first) + glm::distance(a.second, b.second);
}

} // namespace

ShapeId Derivation::add_line(const Twin& end, float symbol) {
    const double length = twin_distance(end, {});
    shapes_.push_back({.end = end,
                       .center = {end.first / 2.0, end.second / 2.0},
                       .stand_in = {Twin(), end},
                       .radius = length / 2,
                       .size = length,
                       .segments = 1,
                       .length = length,
                       .farthest = 1,
                       .symbol = symbol});
    return static_cast<ShapeId>(shapes_.size() - 1);
}

ShapeId Derivation::add(std::vector<Part> parts, const Twin& end) {
    const Production only{1, std::move(parts)};
    return add({&only, 1}, end);
}

ShapeId Derivation::add(std::span<const Production> productions, const Twin& end) {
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
    Twin low{Point(HUGE_VAL), Point(HUGE_VAL)};
    Twin high{Point(-HUGE_VAL), Point(-HUGE_VAL)};
    for (const Part& part : parts) {
        const Twin center = center_of(part);
        const double radius = radius_of(part);
        low = {glm::min(low.first, center.first - radius), glm::min(low.second, center.second - radius)};
        high = {glm::max(high.first, center.first + radius), glm::max(high.second, center.second + radius)};
        shape.farthest = std::max(shape.farthest, part.start + part.span * shapes_[part.shape].farthest);
        shape.deepest = std::max(shape.deepest, part.depth + shapes_[part.shape].deepest);
    }
    shape.center = {(low.first + high.first) / 2.0, (low.second + high.second) / 2.0};
    for (const Part& part : parts) {
        shape.radius = std::max(shape.radius, twin_distance(center_of(part), shape.center) + radius_of(part));
    }
    shape.anchor = parts.front().offset + parts.front().turn * shapes_[parts.front().shape].anchor;
    const double chord = twin_distance(shape.end, {});
    shape.size = std::clamp(chord, shape.radius, 2 * shape.radius);
    // The chord keeps a curve joined. If it says little of where the shape is, a line across it serves.
    const bool chord_serves =
        chord > 0.3 * shape.radius && std::max(twin_distance({}, shape.center),
                                               twin_distance(shape.end, shape.center)) < 1.01 * shape.radius;
    const Twin opposite{2.0 * shape.center.first - shape.anchor.first,
                        2.0 * shape.center.second - shape.anchor.second};
    shape.stand_in = chord_serves ? std::array{Twin(), shape.end} : std::array{shape.anchor, opposite};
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
    if (const double across = shape.stand_in_length(); shape.length > across && shape.segments > 1) {
        const double rulers = std::max(across / shape.length * shape.segments, 1.001);
        shape.dimension =
            static_cast<float>(std::clamp(std::log(shape.segments) / std::log(rulers), 1.0, 2.0));
    }
}

} // namespace fernlight::lines
