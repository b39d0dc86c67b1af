#include "models/flame/point_sample.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <utility>

namespace fernlight::flame {
namespace {

/// A point beyond this distance has diverged.
constexpr double max_coordinate = 1e10;
constexpr int settling_steps = 40;

glm::dvec2 moved_by(const Affine& map, glm::dvec2 point) {
    return glm::dvec2(map.linear[0]) * point.x + glm::dvec2(map.linear[1]) * point.y + glm::dvec2(map.offset);
}

bool is_bounded(glm::dvec2 point) {
    return std::abs(point.x) < max_coordinate && std::abs(point.y) < max_coordinate;
}

template <typename Measure>
double quantile_of(const std::vector<glm::dvec2>& points, double share, const Measure& measure) {
    std::vector<double> values(points.size());
    std::ranges::transform(points, values.begin(), measure);
    const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, place);
    return *place;
}

glm::dvec2 quantile_point(const std::vector<glm::dvec2>& points, double share) {
    return {quantile_of(points, share, [](glm::dvec2 point) { return point.x; }),
            quantile_of(points, share, [](glm::dvec2 point) { return point.y; })};
}

} // namespace

glm::dvec2 apply(const Xform& xform, glm::dvec2 point, Random& random) {
    const glm::dvec2 flip(1, -1);
    const Affine& map = xform.map.transform;
    VariationInput input{
        .lean = -flip * glm::dvec2(map.linear[1]), .shift = flip * glm::dvec2(map.offset), .random = &random};
    input.move_to(flip * moved_by(map, point));
    glm::dvec2 sum(0);
    for (const bool first : {true, false}) {
        for (const Term& term : xform.terms) {
            if (term.weight != 0 && term.variation->is_pre_variation() == first) {
                input.w = term.weight;
                sum += term.variation->apply(input, term.parameters);
            }
        }
        if (first && sum != glm::dvec2(0)) {
            input.move_to(glm::dvec2(input.x, input.y) + std::exchange(sum, glm::dvec2(0)));
        }
    }
    return xform.post ? moved_by(*xform.post, flip * sum) : flip * sum;
}

void PointSample::walk(const Flame& flame, std::size_t steps, std::uint64_t seed) {
    // The cumulative probabilities after each xform. The last entry serves all xforms that have no `chaos`.
    const std::size_t no_chaos = flame.xforms.size();
    std::vector<std::vector<double>> sums(no_chaos + 1);

    // The choice of xforms has its own random numbers, so that similar flames get similar samples.
    Random choices(seed);
    Random random(~seed);
    glm::dvec2 point(random.between(-1, 1), random.between(-1, 1));
    double color = 0.5;
    std::size_t last = no_chaos;
    int wait = settling_steps;
    int failures = 0;
    for (std::size_t step = 0; step < steps + settling_steps; ++step) {
        std::vector<double>& sum = sums[last];
        if (sum.empty()) {
            sum = probabilities_after(flame, last == no_chaos ? Xform() : flame.xforms[last]);
            std::partial_sum(sum.begin(), sum.end(), sum.begin());
        }
        const auto chosen = static_cast<std::size_t>(
            std::upper_bound(sum.begin(), sum.end() - 1, choices.unit()) - sum.begin());
        const Xform& xform = flame.xforms[chosen];
        const glm::dvec2 next = apply(xform, point, random);
        failures = is_bounded(next) ? 0 : failures + 1;
        if (failures == 3) {
            point = {random.between(-1, 1), random.between(-1, 1)};
            wait = settling_steps / 2;
            failures = 0;
        }
        if (!is_bounded(next)) {
            continue;
        }
        point = next;
        last = xform.chaos.empty() ? no_chaos : chosen;
        color = std::lerp(color, xform.map.color, xform.color_speed);
        if (wait-- <= 0 && (xform.opacity == 1 || random.chance(xform.visibility()))) {
            plot(flame, point, color, random);
        }
    }
}

void PointSample::plot(const Flame& flame, glm::dvec2 point, double color, Random& random) {
    if (flame.final && random.chance(flame.final->opacity)) {
        point = apply(*flame.final, point, random);
        color = std::lerp(color, flame.final->map.color, flame.final->color_speed);
    }
    if (is_bounded(point)) {
        points_.push_back(flame.rotation == 0 ? point : moved_by(flat_similarity(1, flame.rotation), point));
        color = color > 0 ? std::min(color, 1.0) : 0;
        colors_ = {colors_.mean + color,
                   colors_.deviation + color * color}; // These are sums until all walks are done.
    }
}

PointSample::PointSample(const Flame& flame, std::size_t steps, bool revolves) : steps_(steps) {
    constexpr int walks = 8;
    for (int i = 0; i < walks; ++i) {
        walk(revolved(flame, revolves ? 2 * std::numbers::pi * i / walks : 0), steps / walks, i + 1);
    }
    if (points_.empty()) {
        return;
    }
    const auto count = static_cast<double>(points_.size());
    colors_.mean /= count;
    colors_.deviation = std::sqrt(std::max(colors_.deviation / count - colors_.mean * colors_.mean, 0.0));
    middle_ = quantile_point(points_, 0.5);
    radius_ = quantile_of(points_, 0.75, [&](glm::dvec2 point) { return glm::distance(point, middle_); });
}

Box PointSample::bulk() const {
    const glm::dvec3 middle(middle_, 0);
    if (radius_ <= 1e-6 * (1 + glm::length(middle_))) {
        return Box{middle, middle}.grown({1, 1, 0});
    }
    // Many flames extend to infinity with falling density. The longer the tail, the less of it is included.
    const auto reach = [&](glm::dvec2 outermost) {
        return glm::min(outermost, glm::max(7 * radius_ - outermost, 1.7 * radius_)) + 0.04 * radius_;
    };
    return {{middle_ - reach(middle_ - quantile_point(points_, 0.002)), 0},
            {middle_ + reach(quantile_point(points_, 0.998) - middle_), 0}};
}

double PointSample::coverage(const Box& box, int cells_a_side) const {
    std::vector<bool> covered(static_cast<std::size_t>(cells_a_side) * cells_a_side);
    for (const glm::dvec2 point : points_) {
        const glm::dvec2 place = (point - glm::dvec2(box.low)) / glm::dvec2(box.high - box.low);
        if (place.x >= 0 && place.x < 1 && place.y >= 0 && place.y < 1) {
            const glm::ivec2 cell(place * static_cast<double>(cells_a_side));
            covered[cell.y * cells_a_side + cell.x] = true;
        }
    }
    return static_cast<double>(std::ranges::count(covered, true)) / static_cast<double>(covered.size());
}

} // namespace fernlight::flame
