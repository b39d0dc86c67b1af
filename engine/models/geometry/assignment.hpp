#pragma once

#include <cstddef>
#include <vector>

namespace fernlight {

/// Indexed as `cost[row][column]`. Costs must be finite, and there must be at least as many columns as rows.
using CostMatrix = std::vector<std::vector<double>>;

/// Assigns a different column to each row, with the least total cost. This is the Hungarian method, which
/// takes cubic time.
std::vector<std::size_t> cheapest_assignment(const CostMatrix& cost);

/// The same, but later rows must take later columns. This uses dynamic programming.
std::vector<std::size_t> cheapest_ordered_assignment(const CostMatrix& cost);

} // namespace fernlight
