#pragma once

#include <cstddef>
#include <vector>

namespace fernlight {

/// `cost[row][column]`: finite, with at least as many columns as rows.
using CostMatrix = std::vector<std::vector<double>>;

/// Gives each row a column of its own, at the least total cost: the Hungarian method, in cubic time.
std::vector<std::size_t> cheapest_assignment(const CostMatrix& cost);

/// The same, where later rows must take later columns.
std::vector<std::size_t> cheapest_ordered_assignment(const CostMatrix& cost);

} // namespace fernlight
