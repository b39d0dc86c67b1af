#pragma once

#include "models/geometry/plane.hpp"

#include <memory>
#include <span>
#include <vector>

namespace fernlight::search {

/// A drawing as a graph, with a spatial index. Ends that differ only by rounding become one vertex, and
/// segments that coincide become one edge.
class SegmentGraph {
public:
    static constexpr int none = -1;
    using Edge = std::array<int, 2>;

    /// `rounding_step` is the step to which the coordinates may have been rounded.
    SegmentGraph(std::span<const Segment> segments, double rounding_step);
    ~SegmentGraph();
    SegmentGraph(const SegmentGraph&) = delete;
    SegmentGraph& operator=(const SegmentGraph&) = delete;

    double rounding_step() const { return rounding_step_; }
    Point at(int vertex) const { return vertices_[vertex]; }
    const std::vector<Edge>& edges() const { return edges_; }
    Segment segment(int edge) const { return {at(edges_[edge][0]), at(edges_[edge][1])}; }
    std::span<const int> edges_at(int vertex) const;

    int edge_between(int a, int b) const;
    /// Returns the edge whose ends are nearest to the segment's ends, or `none` if rounding cannot explain
    /// the difference.
    int edge_near(const Segment& segment) const;
    /// Returns the nearest vertex within `radius`, or `none`.
    int vertex_near(Point point, double radius) const;

    /// Returns the work that searches in this graph have done, counted in vertex lookups.
    std::size_t work() const { return work_; }
    void add_work(std::size_t lookups) const { work_ += lookups; }

private:
    class Index;

    double rounding_step_;
    std::vector<Point> vertices_;
    std::vector<Edge> edges_;
    /// Each vertex's first index in `incident_`, followed by the total.
    std::vector<int> first_incident_;
    std::vector<int> incident_;
    std::unique_ptr<Index> index_;
    mutable std::size_t work_ = 0;
};

/// Returns the rounding steps that are worth trying for a drawing, smallest first.
std::vector<double> likely_rounding_steps(std::span<const Segment> segments);

} // namespace fernlight::search
