#include "models/lines/measure.hpp"

#include "models/lines/tracer.hpp"

#include <algorithm>
#include <map>
#include <queue>

namespace fernlight::lines {
namespace {

/// Returns how far the figure extends in the direction `way`. This is a best-first search that uses each
/// shape's bounding disc as an upper bound.
double extreme_of(const Derivation& derivation, std::uint64_t seed, Point way) {
    constexpr std::size_t max_tried = 12000;
    struct OpenShape {
        double upper_bound = 0;
        Placed placed;
        bool operator<(const OpenShape& other) const { return upper_bound < other.upper_bound; }
    };
    const double radius = derivation.whole().radius;
    double found = -HUGE_VAL;
    std::priority_queue<OpenShape> open;
    open.push({HUGE_VAL, Placed::whole(derivation, seed)});
    for (std::size_t tried = 0; !open.empty() && open.top().upper_bound > found + 1e-5 * radius;) {
        const auto [upper_bound, placed] = open.top();
        if (tried > max_tried) {
            return upper_bound - found < 0.05 * radius ? found : upper_bound;
        }
        open.pop();
        for (const Part& part : derivation.parts_at(*placed.shape, placed.path)) {
            const Placed inner = placed.into(derivation, part);
            const Shape& shape = *inner.shape;
            found = std::max(found, glm::dot(way, inner.at(shape.anchor)));
            if (shape.choices == 0) {
                found = std::max(found, glm::dot(way, inner.at(shape.end)));
            } else {
                open.push({glm::dot(way, inner.at(shape.center)) + inner.scale() * shape.radius, inner});
            }
            ++tried;
        }
    }
    return std::isfinite(found) ? found : 0;
}

class StrokeCounter {
public:
    StrokeCounter(const Derivation& derivation, double finest) : derivation_(&derivation), finest_(finest) {}

    /// Results are memoised, and scales within a few percent of each other share one result.
    double count(ShapeId id, double scale) {
        const Shape& shape = (*derivation_)[id];
        if (shape.choices == 0 || scale * shape.size <= finest_) {
            return 1;
        }
        const std::pair key(id, std::lround(8 * std::log2(scale)));
        if (const auto known = memo_.find(key); known != memo_.end()) {
            return known->second;
        }
        if (memo_.size() > max_memo_size) {
            return shape.segments;
        }
        double sum = 0;
        for (const Choice& choice : derivation_->choices_of(shape)) {
            for (const Part& part : derivation_->parts_of(choice)) {
                sum += choice.probability * count(part.shape, scale * glm::length(part.turn.first));
            }
        }
        return memo_[key] = sum;
    }

private:
    static constexpr std::size_t max_memo_size = 300'000;

    const Derivation* derivation_;
    double finest_;
    std::map<std::pair<ShapeId, long>, double> memo_;
};

} // namespace

Box bounds_of(const Derivation& derivation, std::uint64_t seed) {
    const auto extreme = [&](Point way) { return extreme_of(derivation, seed, way); };
    return {{-extreme({-1, 0}), -extreme({0, -1}), 0}, {extreme({1, 0}), extreme({0, 1}), 0}};
}

double predicted_strokes(const Derivation& derivation, double finest) {
    return StrokeCounter(derivation, finest).count(derivation.root, 1);
}

Point point_along(const Derivation& derivation, std::uint64_t seed, double position) {
    Placed placed = Placed::whole(derivation, seed);
    position *= placed.shape->farthest;
    while (placed.shape->choices > 0) {
        const std::span<const Part> parts = derivation.parts_at(*placed.shape, placed.path);
        if (parts.empty()) {
            return placed.origin;
        }
        const Part& part = *std::ranges::min_element(parts, {}, [&](const Part& one) {
            return std::max({one.start - position,
                             position - one.start - one.span * derivation[one.shape].farthest, 0.0});
        });
        placed = placed.into(derivation, part);
        position = std::clamp((position - part.start) / (part.span + 1e-300), 0.0, placed.shape->farthest);
    }
    return glm::mix(placed.origin, placed.at(placed.shape->end), position);
}

bool encloses(const Derivation& derivation, std::uint64_t seed) {
    const double cell_size = 1e-7 * derivation.whole().radius;
    std::map<std::pair<long long, long long>, int> balance;
    trace_all(Tracer(derivation, seed), [&](const Stroke& stroke) {
        for (const auto& [end, sign] : {std::pair(stroke.segment.from, 1), {stroke.segment.to, -1}}) {
            // The offset keeps the points of symmetric figures off the cell borders.
            const Point cell = end / cell_size + 0.271;
            balance[{std::llround(cell.x), std::llround(cell.y)}] += sign;
        }
    });
    return std::ranges::count_if(balance, [](const auto& point) { return point.second != 0; }) <= 2;
}

} // namespace fernlight::lines
