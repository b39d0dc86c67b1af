#pragma once

#include "search/figure/reduction.hpp"

namespace fernlight::search {

/// A system, and the depth at which it is a drawing.
struct Recovered {
    rgs::System system;
    int depth = 0;
    double error = 0; ///< The farthest that it puts a point from the drawing's.
};

/// The system whose initiator is the roots of `traces`, in its plainest form. Absent if no language gives all
/// of them at one depth, or if the system strays from the drawing.
std::optional<Recovered> system_of_roots(const Sketch& sketch, const Production& production,
                                         std::span<const Trace> traces);

} // namespace fernlight::search
