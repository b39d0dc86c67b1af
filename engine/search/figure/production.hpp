#pragma once

#include "models/rgs/system.hpp"
#include "search/figure/segment_graph.hpp"

namespace fernlight::search {

inline constexpr std::size_t max_links = 12;

/// A vector between two vertices of a drawing, or between two joints of a production.
struct Arrow {
    int from = 0;
    int to = 0;
    bool mirrored = false;

    /// Returns one of the four orientations: bit 0 mirrors the arrow, and bit 1 reverses it.
    Arrow oriented(int orientation) const {
        return {(orientation & 2) != 0 ? to : from, (orientation & 2) != 0 ? from : to,
                mirrored != ((orientation & 1) != 0)};
    }
    bool operator==(const Arrow&) const = default;
};

/// The drawing's vertex for each of a production's joints.
using Fit = std::array<int, max_links + 2>;

/// A candidate for the generator.
struct Production {
    std::vector<Point> joints; ///< The first two are (0, 0) and (1, 0).
    std::vector<Arrow> links;
    /// Whether the replaced vector stays and is drawn as one segment. Its two halves are then added to the
    /// generator.
    bool keeps_base = false;

    rgs::Vector vector(const Arrow& link) const {
        return {{joints[link.from], joints[link.to]}, link.mirrored};
    }

    /// Places the production on `head`, and finds a vertex within `slack` rounding steps of each joint.
    std::optional<Fit> fit_on(const SegmentGraph& graph, const Arrow& head, double slack) const;
    /// The same, for when `frame` is a better estimate of the head than its vertices are.
    std::optional<Fit> fit_on(const SegmentGraph& graph, const Arrow& head, const rgs::Vector& frame,
                              double slack) const;

    /// Returns the production with its joints measured again from the vertices of `fit`.
    Production measured(const SegmentGraph& graph, const Fit& fit, bool mirrored) const;

    /// Assumes that `child` is an instance of `link`. Returns the parent vector and the production's fit on
    /// it, if they exist in the drawing.
    std::optional<std::pair<Arrow, Fit>> parent_of(const SegmentGraph& graph, const Arrow& child,
                                                   const Arrow& link) const;
};

inline Arrow child_in(const Fit& fit, bool mirrored, const Arrow& link) {
    return {fit[link.from], fit[link.to], mirrored != link.mirrored};
}

inline rgs::Vector vector_in(const SegmentGraph& graph, const Arrow& arrow) {
    return {{graph.at(arrow.from), graph.at(arrow.to)}, arrow.mirrored};
}

/// A vertex matches a joint if it is within this many rounding steps.
inline constexpr double fit_tolerance_steps = 3.5;
/// A vector shorter than this many rounding steps is treated as noise.
inline constexpr double noise_length_steps = 5;
/// A vector shorter than this many rounding steps may be confused with its neighbours.
inline constexpr double ambiguous_length_steps = 12;

} // namespace fernlight::search
