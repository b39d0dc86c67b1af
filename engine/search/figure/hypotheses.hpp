#pragma once

#include "search/figure/production.hpp"

#include <functional>

// The generating half of Liao and Shi's Algorithm 2. Patterns are grown from a few seed edges. Each pattern
// is given a head, which is the vector that it replaces. Its links are then directed in every way that is
// consistent with the level above.
namespace fernlight::search {

/// A production, and a vector of the drawing on which two levels of that production are drawn.
struct Hypothesis {
    Production production;
    Arrow head;
};

/// Passes hypotheses to `visit`, those with few links first, until `visit` or `should_continue` returns
/// false.
void generate_hypotheses(const SegmentGraph& graph, const std::function<bool()>& should_continue,
                         const std::function<bool(const Hypothesis&)>& visit);

} // namespace fernlight::search
