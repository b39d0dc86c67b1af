#include "models/geometry/assignment.hpp"

#include <algorithm>
#include <limits>

namespace fernlight {
namespace {

constexpr double unreached = std::numeric_limits<double>::infinity();
constexpr std::size_t unassigned = std::numeric_limits<std::size_t>::max();

/// Holds the cheapest assignment of the rows added so far, and the dual potentials that prove it optimal.
class HungarianSolver {
public:
    explicit HungarianSolver(const CostMatrix& cost)
        : cost_(&cost), columns_(cost.front().size()), row_potential_(cost.size()),
          column_potential_(columns_ + 1), row_of_column_(columns_ + 1, unassigned) {}

    /// Adds `row` along the shortest augmenting path. The path starts at an extra, virtual column.
    void add(std::size_t row) {
        std::vector<double> slack(columns_ + 1, unreached);
        std::vector<std::size_t> came_from(columns_ + 1, columns_);
        std::vector<bool> visited(columns_ + 1, false);
        std::size_t column = columns_;
        row_of_column_[column] = row;
        while (row_of_column_[column] != unassigned) {
            visited[column] = true;
            const std::size_t moved_row = row_of_column_[column];
            std::size_t best = unassigned;
            for (std::size_t next = 0; next < columns_; ++next) {
                if (visited[next]) {
                    continue;
                }
                const double reduced =
                    (*cost_)[moved_row][next] - row_potential_[moved_row] - column_potential_[next];
                if (reduced < slack[next]) {
                    slack[next] = reduced;
                    came_from[next] = column;
                }
                best = best == unassigned || slack[next] < slack[best] ? next : best;
            }
            update_potentials(slack[best], visited, slack);
            column = best;
        }
        for (; column != columns_; column = came_from[column]) {
            row_of_column_[column] = row_of_column_[came_from[column]];
        }
    }

    std::vector<std::size_t> columns_by_row() const {
        std::vector<std::size_t> chosen(row_potential_.size());
        for (std::size_t column = 0; column < columns_; ++column) {
            if (row_of_column_[column] != unassigned) {
                chosen[row_of_column_[column]] = column;
            }
        }
        return chosen;
    }

private:
    void update_potentials(double step, const std::vector<bool>& visited, std::vector<double>& slack) {
        for (std::size_t column = 0; column <= columns_; ++column) {
            if (visited[column]) {
                row_potential_[row_of_column_[column]] += step;
                column_potential_[column] -= step;
            } else {
                slack[column] -= step;
            }
        }
    }

    const CostMatrix* cost_;
    std::size_t columns_;
    std::vector<double> row_potential_;
    std::vector<double> column_potential_;
    std::vector<std::size_t> row_of_column_;
};

} // namespace

std::vector<std::size_t> cheapest_assignment(const CostMatrix& cost) {
    HungarianSolver solver(cost);
    for (std::size_t row = 0; row < cost.size(); ++row) {
        solver.add(row);
    }
    return solver.columns_by_row();
}

std::vector<std::size_t> cheapest_ordered_assignment(const CostMatrix& cost) {
    const std::size_t rows = cost.size();
    const std::size_t columns = cost.front().size();
    // best[r][c] is the least cost of placing the first r rows in the first c columns.
    CostMatrix best(rows + 1, std::vector<double>(columns + 1, unreached));
    std::ranges::fill(best[0], 0);
    for (std::size_t r = 1; r <= rows; ++r) {
        for (std::size_t c = r; c <= columns; ++c) {
            best[r][c] = std::min(best[r][c - 1], best[r - 1][c - 1] + cost[r - 1][c - 1]);
        }
    }
    std::vector<std::size_t> chosen(rows);
    for (std::size_t r = rows, c = columns; r > 0; --c) {
        if (best[r][c] < best[r][c - 1]) {
            chosen[--r] = c - 1;
        }
    }
    return chosen;
}

} // namespace fernlight
