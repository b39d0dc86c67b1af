#pragma once

#include "search/figure/reduction.hpp"

namespace fernlight::search {

/// A learned system, and the depth at which it reproduces the drawing.
struct LearnedSystem {
    rgs::System system;
    int depth = 0;
    double error = 0; ///< The largest distance between a derived point and the drawing's point.
};

/// Returns the system whose initiator is the roots of `traces`, in its simplest form. Returns nothing if no
/// language derives all the traces at one depth, or if the system deviates too far from the drawing.
std::optional<LearnedSystem> system_of_roots(const SegmentGraph& graph, const Production& production,
                                             std::span<const Trace> traces);

} // namespace fernlight::search
