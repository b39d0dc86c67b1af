#include "models/ifs/attractor.hpp"

#include "core/error.hpp"
#include "core/random.hpp"
#include "models/geometry/linear_algebra.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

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

/// Returns the factor by which a typical step changes distances: the exponential of the top Lyapunov
/// exponent.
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

/// Returns the value below which the fraction `share` of `values` lies, and reorders `values`. Near either
/// end, a partial sort is much faster than `nth_element`.
double quantile(std::vector<double>& values, double share) {
    const std::ptrdiff_t place = std::lround(share * static_cast<double>(values.size() - 1));
    if (share < 0.5) {
        std::partial_sort(values.begin(), values.begin() + place + 1, values.end());
    } else {
        std::partial_sort(values.rbegin(), values.rend() - place, values.rend(), std::greater());
    }
    return values[place];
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

/// Returns the bounding box of a sample without its distant outliers.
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

/// Finds the farthest points of an attractor in many directions, by applying the maps to the farthest points
/// found so far. This reaches tips that a random walker would take very long to visit.
class OutlineSearch {
public:
    /// The search stays near `bulk`, and skips parts whose density is below `faintest` times the density at
    /// `known`.
    OutlineSearch(const Ifs& system, const Points& known, const Box& bulk, double faintest)
        : directions_(probing_directions(system.dimension)), best_(directions_.size(), {known.front(), 1}),
          limit_(bulk.grown(glm::dvec3(3 * bulk.radius()))), faintest_(faintest) {
        for (const glm::dvec3& point : known) {
            consider({point, 1});
        }
        for (const Map& map : system.maps) {
            if (map.probability > 0 && largest_stretch(map.transform.linear) < 1) {
                // Offers the map's fixed point, which a walker reaches by choosing the map many times in a
                // row.
                consider({glm::inverse(glm::dmat3(1) - map.transform.linear) * map.transform.offset,
                          std::pow(relative_density(map, system.dimension), 8)});
            }
        }
        for (int round = 0; round < 64 && std::exchange(advanced_, false); ++round) {
            for (const OutlinePoint& candidate : std::vector(best_)) {
                for (const Map& map : system.maps) {
                    if (map.probability > 0) {
                        consider({map.transform(candidate.point),
                                  candidate.density * relative_density(map, system.dimension)});
                    }
                }
            }
        }
    }

    Points points() const {
        Points found(best_.size());
        std::ranges::transform(best_, found.begin(), &OutlinePoint::point);
        return found;
    }

private:
    struct OutlinePoint {
        glm::dvec3 point;
        double density;
    };

    /// Returns the density in the picture of a map's copy of the attractor, relative to the whole attractor.
    /// It is at most 1.
    static double relative_density(const Map& map, int dimension) {
        const double volume = std::abs(determinant(map.transform.linear, dimension));
        const double area = dimension == 2 ? volume : std::cbrt(volume * volume);
        return std::min(map.probability / std::max(area, 0.003), 1.0);
    }

    void consider(const OutlinePoint& candidate) {
        if (candidate.density < faintest_ || !limit_.contains(candidate.point)) {
            return;
        }
        const double progress = 1e-4 * limit_.radius();
        for (std::size_t i = 0; i < directions_.size(); ++i) {
            const double gain = glm::dot(candidate.point - best_[i].point, directions_[i]);
            best_[i] = gain > 0 ? candidate : best_[i];
            advanced_ = advanced_ || gain > progress;
        }
    }

    Points directions_;
    std::vector<OutlinePoint> best_;
    Box limit_;
    double faintest_;
    bool advanced_ = true;
};

Box box_of(const Points& points, Box box = {}) {
    for (const glm::dvec3& point : points) {
        box.include(point);
    }
    return box;
}

} // namespace

void require_attractor(const Ifs& system) {
    constexpr double slowest_contraction = 0.9995;
    const double bound = std::sqrt(mean_square_growth(system));
    const double growth = bound < slowest_contraction ? bound : std::min(typical_growth(system), bound);
    if (!(growth < 1 - 1e-7)) {
        fail("the system is not contractive: a typical step multiplies distances by {:.4g}, so it has no "
             "attractor; make its maps shrink more",
             growth);
    }
    if (growth >= slowest_contraction) {
        fail(
            "the system contracts too slowly to draw: a typical step multiplies distances by {:.7g}, and the "
            "limit is {}; give the maps that shrink a higher probability",
            growth, slowest_contraction);
    }
    const Box bulk = bulk_box(sample_attractor(system, measuring_points));
    if (!(bulk.radius() < 1e30)) {
        fail("the system is not contractive enough: its points spread too far apart to draw; make its maps "
             "shrink more");
    }
    if (bulk.radius() <= std::max(1e-10 * glm::length(bulk.center()), 1e-20)) {
        fail("the attractor is a single point, so there is nothing to draw; a system needs two maps with "
             "different "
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
    // Starting at the mean saves the steps needed to reach an attractor that lies far from the origin.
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
    if (const auto exact = exact_moments(system); exact && has_steady_moments(system)) {
        return *exact;
    }
    Points points = sample_attractor(system, measuring_points);
    const Box bulk = bulk_box(points);
    std::erase_if(points, [&](const glm::dvec3& point) { return !bulk.contains(point); });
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
    const Points some(points.begin(), points.begin() + 100);
    constexpr double faintest_visible = 0.015;
    const Points outermost = OutlineSearch(system, some, bulk, faintest_visible).points();
    const Box whole = box_of(outermost, bulk);

    // A faint tip close to the bulk belongs in the frame; a long thin tail does not.
    const Box near = bulk.grown(glm::dvec3((is_contractive(system) ? 1.2 : 0.4) * bulk.radius()));
    const Box frame{glm::mix(bulk.low, whole.low, glm::greaterThanEqual(whole.low, near.low)),
                    glm::mix(bulk.high, whole.high, glm::lessThanEqual(whole.high, near.high))};
    points.insert(points.end(), outermost.begin(), outermost.end());
    return extent_of(points, frame);
}

Box enclose_attractor(const Ifs& system, const Box& bulk) {
    const Box whole = box_of(OutlineSearch(system, sample_attractor(system, 1), bulk, 0).points(), bulk);
    return whole.grown(0.05 * whole.half()); // The search underestimates the outline.
}

} // namespace fernlight
