#pragma once

#include "models/geometry/plane.hpp"

#include <memory>
#include <span>
#include <vector>

namespace fernlight::search {

/// A drawing as a graph, with a spatial index. Ends that rounding may have parted are one vertex, and
/// segments that coincide are one edge.
class Sketch {
public:
    static constexpr int none = -1;
    using Edge = std::array<int, 2>;

    /// `grain` is the step to which coordinates may have been rounded.
    Sketch(std::span<const Segment> segments, double grain);
    ~Sketch();
    Sketch(const Sketch&) = delete;
    Sketch& operator=(const Sketch&) = delete;

    double grain() const { return grain_; }
    Point at(int vertex) const { return vertices_[vertex]; }
    const std::vector<Edge>& edges() const { return edges_; }
    Segment segment(int edge) const { return {at(edges_[edge][0]), at(edges_[edge][1])}; }
    std::span<const int> edges_at(int vertex) const;

    int edge_between(int a, int b) const;
    /// The edge whose ends are nearest to the segment's, if rounding explains the difference.
    int edge_near(const Segment& segment) const;
    /// The nearest vertex, if it is within `radius`.
    int vertex_near(Point point, double radius) const;

    /// The effort that searches of it have taken, in lookups of a vertex.
    std::size_t work() const { return work_; }
    void add_work(std::size_t lookups) const { work_ += lookups; }

private:
    class Index;

    double grain_;
    std::vector<Point> vertices_;
    std::vector<Edge> edges_;
    std::vector<int> first_incident_; ///< For each vertex, and one more.
    std::vector<int> incident_;
    std::unique_ptr<Index> index_;
    mutable std::size_t work_ = 0;
};

/// The steps of rounding that are worth trying for a drawing, from the finest.
std::vector<double> likely_grains(std::span<const Segment> segments);

} // namespace fernlight::search
