#include "search/figure/segment_graph.hpp"

#include "models/geometry/affine.hpp"

#include <nanoflann.hpp>

#include <algorithm>
#include <numeric>

namespace fernlight::search {
namespace {

/// Returns the largest power of ten of which `number` is a multiple, down to the seventh digit of `scale`.
/// Returns 0 if there is none.
double last_digit_of(double number, double scale) {
    for (int digit = 0; digit < 7; ++digit) {
        const double unit = std::pow(10, std::floor(std::log10(scale)) - digit);
        // The tolerance allows for a number that was stored in single precision.
        if (std::abs(std::remainder(number, unit)) <= std::min(1e-7 * std::abs(number), 0.02 * unit)) {
            return unit;
        }
    }
    return 0;
}

/// Estimates the rounding step from the largest coordinates, because rounding to significant digits is
/// coarsest there.
double rounding_of(std::span<const Segment> segments) {
    std::vector<double> numbers;
    for (const Segment& segment : segments) {
        numbers.insert(numbers.end(), {std::abs(segment.from.x), std::abs(segment.from.y),
                                       std::abs(segment.to.x), std::abs(segment.to.y)});
    }
    std::ranges::sort(numbers, std::greater());
    numbers.erase(std::ranges::unique(numbers).begin(), numbers.end());
    double unit = HUGE_VAL;
    // The unit among the numbers of the highest order of magnitude, which may all be round numbers.
    double top_unit = HUGE_VAL;
    for (const double number : std::span(numbers).first(std::min<std::size_t>(numbers.size(), 64))) {
        unit = std::min(unit, last_digit_of(number, numbers[0]));
        top_unit = std::floor(std::log10(number)) == std::floor(std::log10(numbers[0])) ? unit : top_unit;
    }
    unit = top_unit < 11 * unit ? top_unit : unit;
    return std::max(unit, 3e-7 * numbers[0]);
}

} // namespace

class SegmentGraph::Index {
public:
    explicit Index(const std::vector<Point>& points) : points_(&points), tree_(2, *this) {}

    /// Calls `visit` with the index and squared distance of each point within the radius. `visit` returns the
    /// squared radius for the rest of the search.
    template <typename Visit>
    void search(Point center, double radius, const Visit& visit) const {
        struct Results {
            using DistanceType [[maybe_unused]] = double; // Newer versions of nanoflann require this.
            const Visit* visit;
            double squared;
            // NOLINTBEGIN(readability-identifier-naming): nanoflann's names.
            bool addPoint(double distance, std::uint32_t index) {
                squared = distance < squared ? (*visit)(static_cast<int>(index), distance) : squared;
                return true;
            }
            double worstDist() const { return squared; }
            // NOLINTEND(readability-identifier-naming)
            static bool full() { return true; }
            static void sort() {}
        };
        Results results{&visit, radius * radius};
        tree_.findNeighbors(results, &center.x, {});
    }

    std::size_t kdtree_get_point_count() const { return points_->size(); }
    double kdtree_get_pt(std::size_t index, std::size_t axis) const {
        return (*points_)[index][static_cast<int>(axis)];
    }
    template <typename Bounds>
    bool kdtree_get_bbox(Bounds& /*bounds*/) const {
        return false;
    }

private:
    const std::vector<Point>* points_;
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Index>, Index, 2> tree_;
};

SegmentGraph::SegmentGraph(std::span<const Segment> segments, double rounding_step)
    : rounding_step_(rounding_step) {
    const auto before = [](Point a, Point b) { return std::pair(a.x, a.y) < std::pair(b.x, b.y); };
    std::vector<Point> ends;
    for (const Segment& segment : segments) {
        ends.insert(ends.end(), {segment.from, segment.to});
    }
    std::ranges::sort(ends, before);
    ends.erase(std::ranges::unique(ends).begin(), ends.end());
    std::vector<int> vertex_of(ends.size(), none);
    const Index among_ends(ends);
    const double reach = 1.6 * rounding_step;
    for (std::size_t i = 0; i < ends.size(); ++i) {
        if (vertex_of[i] == none) {
            among_ends.search(ends[i], reach, [&](int end, double /*distance*/) {
                vertex_of[end] = vertex_of[end] == none ? static_cast<int>(vertices_.size()) : vertex_of[end];
                return reach * reach;
            });
            vertices_.push_back(ends[i]);
        }
    }
    const auto vertex_at = [&](Point end) {
        return vertex_of[std::ranges::lower_bound(ends, end, before) - ends.begin()];
    };
    for (const Segment& segment : segments) {
        if (const int a = vertex_at(segment.from), b = vertex_at(segment.to); a != b) {
            edges_.push_back({std::min(a, b), std::max(a, b)});
        }
    }
    std::ranges::sort(edges_);
    edges_.erase(std::ranges::unique(edges_).begin(), edges_.end());

    first_incident_.resize(vertices_.size() + 1);
    for (const Edge& edge : edges_) {
        ++first_incident_[edge[0]];
        ++first_incident_[edge[1]];
    }
    std::partial_sum(first_incident_.begin(), first_incident_.end(), first_incident_.begin());
    incident_.resize(2 * edges_.size());
    for (int edge = 0; edge < std::ssize(edges_); ++edge) {
        for (const int vertex : edges_[edge]) {
            incident_[--first_incident_[vertex]] = edge;
        }
    }
    index_ = std::make_unique<Index>(vertices_);
}

SegmentGraph::~SegmentGraph() = default;

std::span<const int> SegmentGraph::edges_at(int vertex) const {
    return {incident_.begin() + first_incident_[vertex], incident_.begin() + first_incident_[vertex + 1]};
}

int SegmentGraph::edge_between(int a, int b) const {
    const std::span<const int> around = edges_at(edges_at(a).size() < edges_at(b).size() ? a : b);
    add_work(around.size() / 16);
    const auto found = std::ranges::find(around, Edge{std::min(a, b), std::max(a, b)},
                                         [&](int edge) { return edges_[edge]; });
    return found == around.end() ? none : *found;
}

int SegmentGraph::edge_near(const Segment& segment) const {
    // The radius is much less than the segment's length, so that an edge is not mistaken for its parent
    // vector.
    const double reach = std::min(5 * rounding_step_, 0.1 * segment.length() + 2 * rounding_step_);
    double least = 2 * reach * reach;
    int found = none;
    index_->search(segment.from, reach, [&](int vertex, double distance) {
        add_work(edges_at(vertex).size() / 16);
        for (const int edge : edges_at(vertex)) {
            const Point gap = at(edges_[edge][0] + edges_[edge][1] - vertex) - segment.to;
            if (const double far = glm::dot(gap, gap); far < reach * reach && distance + far < least) {
                least = distance + far;
                found = edge;
            }
        }
        return reach * reach;
    });
    return found;
}

int SegmentGraph::vertex_near(Point point, double radius) const {
    add_work(1);
    int nearest = none;
    index_->search(point, radius, [&](int vertex, double distance) {
        nearest = vertex;
        return distance;
    });
    return nearest;
}

std::vector<double> likely_rounding_steps(std::span<const Segment> segments) {
    Box box;
    std::vector<double> lengths;
    for (const Segment& segment : segments) {
        box.include({segment.from, 0});
        box.include({segment.to, 0});
        lengths.push_back(segment.length());
    }
    const double size = 2 * box.radius();
    std::ranges::sort(lengths);
    const double coarsest = lengths.back() / 12;
    // Whole numbers on a grid look rounded but are exact, so a very large step is not believed.
    const double rounding = rounding_of(segments);
    std::vector<double> rounding_steps{
        rounding <= coarsest && rounding < 2e-3 * size ? rounding : std::min(1e-6 * size, coarsest)};
    for (const double share : {1e-5, 1e-4, 1e-3}) {
        // Without evidence from the digits, a larger step would accept chance matches as patterns.
        if (const double rounding_step = std::min(share * size, lengths[lengths.size() * 3 / 4] / 100);
            rounding_step > 3 * rounding_steps.back()) {
            rounding_steps.push_back(rounding_step);
        }
    }
    return rounding_steps;
}

} // namespace fernlight::search
