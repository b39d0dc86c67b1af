#include "models/ifs/attractor.hpp"

#include "core/error.hpp"
#include "core/random.hpp"
#include "models/geometry/linear_algebra.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fernlight {
namespace {

using Points = std::vector<glm::dvec3>;

/// Chooses maps by their probability, with the same random numbers every time.
class MapChooser {
public:
    explicit MapChooser(const Ifs& system) : system_(&system) {
        double sum = 0;
        for (const Map& map : system.maps) {
            cumulative_.push_back(sum += map.probability);
        }
    }

    const Affine& next() {
        const auto found = std::ranges::upper_bound(cumulative_, random_.unit() * cumulative_.back());
        const auto index = static_cast<std::size_t>(found - cumulative_.begin());
        return system_->maps[std::min(index, cumulative_.size() - 1)].transform;
    }

private:
    const Ifs* system_;
    std::vector<double> cumulative_;
    Random random_{1};
};

/// The factor by which a typical step changes distances: the exponential of the top Lyapunov exponent.
double typical_growth(const Ifs& system) {
    constexpr int steps = 20000;
    MapChooser chooser(system);
    glm::dmat3 product(1);
    double log_growth = 0;
    for (int step = 0; step < steps; ++step) {
        product = chooser.next().linear * product;
        const double norm = std::sqrt(squared_norm(product));
        if (norm == 0) {
            return 0;
        }
        log_growth += std::log(norm);
        product /= norm;
    }
    return std::exp(log_growth / steps);
}

/// The value that the given share of `values` lies below. Reorders them.
double quantile(std::vector<double>& values, double share) {
    const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, place);
    return *place;
}

Box quantile_box(const Points& points, double share_outside) {
    Box box;
    std::vector<double> values(points.size());
    for (int axis = 0; axis < 3; ++axis) {
        std::ranges::transform(points, values.begin(), [&](const glm::dvec3& point) { return point[axis]; });
        box.low[axis] = quantile(values, share_outside);
        box.high[axis] = quantile(values, 1 - share_outside);
    }
    return box;
}

/// The box of a sample, less its far-flung strays.
Box bulk_box(const Points& points) {
    const Box nearly_all = quantile_box(points, 0.0003);
    const Box core = quantile_box(points, 0.01);
    if (core.radius() <= 1e-6 * nearly_all.radius()) {
        return nearly_all;
    }
    const Box limit = core.grown(glm::dvec3(0.4 * core.radius()));
    return {glm::max(nearly_all.low, limit.low), glm::min(nearly_all.high, limit.high)};
}

Points probing_directions(int dimension) {
    Points directions;
    if (dimension == 2) {
        for (int i = 0; i < 16; ++i) {
            directions.push_back(flat_rotation(i * std::numbers::pi / 8)[0]);
        }
        return directions;
    }
    for (int i = 0; i < 27; ++i) {
        if (const glm::ivec3 step(i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1); step != glm::ivec3(0)) {
            directions.push_back(glm::normalize(glm::dvec3(step)));
        }
    }
    return directions;
}

/// Points of the attractor that lie furthest in each of many directions, however rarely a walker goes there.
/// The search stays within `limit`.
Points outermost_points(const Ifs& system, const Box& limit) {
    const Points directions = probing_directions(system.dimension);
    Points best(directions.size(), sample_attractor(system, 1).front());
    const double progress = 1e-4 * limit.radius();
    bool advanced = true;
    const auto offer = [&](const glm::dvec3& point) {
        if (!limit.holds(point)) {
            return;
        }
        for (std::size_t i = 0; i < directions.size(); ++i) {
            const double gain = glm::dot(point - best[i], directions[i]);
            best[i] = gain > 0 ? point : best[i];
            advanced = advanced || gain > progress;
        }
    };
    for (const Map& map : system.maps) {
        if (map.probability > 0 && largest_stretch(map.transform.linear) < 1) {
            offer(glm::inverse(glm::dmat3(1) - map.transform.linear) * map.transform.offset);
        }
    }
    for (int round = 0; round < 64 && std::exchange(advanced, false); ++round) {
        for (const glm::dvec3& point : Points(best)) {
            for (const Map& map : system.maps) {
                if (map.probability > 0) {
                    offer(map.transform(point));
                }
            }
        }
    }
    return best;
}

Box box_of(const Points& points, Box box = {}) {
    for (const glm::dvec3& point : points) {
        box.include(point);
    }
    return box;
}

Box search_limit(const Box& bulk) { return bulk.grown(glm::dvec3(3 * bulk.radius())); }

} // namespace

void require_attractor(const Ifs& system) {
    constexpr double slowest_contraction = 0.9995;
    const double bound = std::sqrt(mean_square_growth(system));
    if (const double growth = bound < slowest_contraction ? bound : typical_growth(system);
        !(growth < slowest_contraction)) {
        fail("the system is not contractive: a typical step multiplies distances by {:.4g}, so it has no "
             "attractor; make its maps shrink more",
             growth);
    }
    const Box bulk = bulk_box(sample_attractor(system, measuring_points));
    if (!(bulk.radius() < 1e30)) {
        fail("the system is not contractive enough: its points fly too far apart to draw; make its maps "
             "shrink more");
    }
    if (bulk.radius() <= std::max(1e-10 * glm::length(bulk.center()), 1e-20)) {
        fail("the attractor is a single point, so there is nothing to draw; it takes two maps with different "
             "fixed points and probabilities above 0");
    }
}

int settling_steps(const Ifs& system) {
    constexpr double leftover_variance = 1e-6;
    const double growth = std::clamp(mean_square_growth(system), 0.1, 0.9999);
    return static_cast<int>(std::clamp(std::log(leftover_variance) / std::log(growth), 16.0, 2048.0));
}

std::vector<glm::dvec3> sample_attractor(const Ifs& system, std::size_t count) {
    MapChooser chooser(system);
    // Starting at the mean spares the way to an attractor that lies far from the origin.
    glm::dvec3 point = exact_moments(system).value_or(Moments{}).mean;
    for (int step = 0; step < 2048; ++step) {
        point = chooser.next()(point);
    }
    Points points(count);
    for (glm::dvec3& recorded : points) {
        recorded = point = glm::clamp(chooser.next()(point), -1e100, 1e100);
    }
    return points;
}

Moments measure_moments(const Ifs& system) {
    if (const auto exact = exact_moments(system);
        exact && (is_contractive(system) || mean_square_growth(system) < 0.95)) {
        return *exact;
    }
    Points points = sample_attractor(system, measuring_points);
    const Box bulk = bulk_box(points);
    std::erase_if(points, [&](const glm::dvec3& point) { return !bulk.holds(point); });
    const double share = 1.0 / static_cast<double>(points.size());
    Moments moments;
    for (const glm::dvec3& point : points) {
        moments.mean += share * point;
    }
    for (const glm::dvec3& point : points) {
        moments.covariance += share * glm::outerProduct(point - moments.mean, point - moments.mean);
    }
    return moments;
}

Extent measure_extent(const Ifs& system, std::size_t samples) {
    Points points = sample_attractor(system, samples);
    const Box bulk = bulk_box(points);
    const Points outermost = outermost_points(system, search_limit(bulk));
    const Box whole = box_of(outermost, bulk);

    // A faint tip close to the bulk belongs in the frame; a long thin tail does not.
    const Box near = bulk.grown(glm::dvec3((is_contractive(system) ? 1.2 : 0.4) * bulk.radius()));
    const Box frame{glm::mix(bulk.low, whole.low, glm::greaterThanEqual(whole.low, near.low)),
                    glm::mix(bulk.high, whole.high, glm::lessThanEqual(whole.high, near.high))};
    points.insert(points.end(), outermost.begin(), outermost.end());
    return extent_of(points, frame);
}

Box enclose_attractor(const Ifs& system, const Box& bulk) {
    const Box whole = box_of(outermost_points(system, search_limit(bulk)), bulk);
    return whole.grown(0.05 * whole.half()); // The search finds the outline from inside.
}

} // namespace fernlight
