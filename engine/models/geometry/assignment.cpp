#include "models/geometry/assignment.hpp"

#include <algorithm>
#include <limits>

namespace fernlight {
namespace {

constexpr double unreached = std::numeric_limits<double>::infinity();
constexpr std::size_t nobody = std::numeric_limits<std::size_t>::max();

/// An assignment that is cheapest for the rows added so far, with the prices that prove it.
class Market {
public:
    explicit Market(const CostMatrix& cost)
        : cost_(&cost), columns_(cost.front().size()), row_price_(cost.size()), column_price_(columns_ + 1),
          owner_(columns_ + 1, nobody) {}

    /// Finds the cheapest chain of moves that makes room for `row`. It starts at a spare column.
    void add(std::size_t row) {
        std::vector<double> slack(columns_ + 1, unreached);
        std::vector<std::size_t> came_from(columns_ + 1, columns_);
        std::vector<bool> visited(columns_ + 1, false);
        std::size_t column = columns_;
        owner_[column] = row;
        while (owner_[column] != nobody) {
            visited[column] = true;
            const std::size_t mover = owner_[column];
            std::size_t best = nobody;
            for (std::size_t next = 0; next < columns_; ++next) {
                if (visited[next]) {
                    continue;
                }
                const double reduced = (*cost_)[mover][next] - row_price_[mover] - column_price_[next];
                if (reduced < slack[next]) {
                    slack[next] = reduced;
                    came_from[next] = column;
                }
                best = best == nobody || slack[next] < slack[best] ? next : best;
            }
            reprice(slack[best], visited, slack);
            column = best;
        }
        for (; column != columns_; column = came_from[column]) {
            owner_[column] = owner_[came_from[column]];
        }
    }

    std::vector<std::size_t> columns_by_row() const {
        std::vector<std::size_t> chosen(row_price_.size());
        for (std::size_t column = 0; column < columns_; ++column) {
            if (owner_[column] != nobody) {
                chosen[owner_[column]] = column;
            }
        }
        return chosen;
    }

private:
    void reprice(double step, const std::vector<bool>& visited, std::vector<double>& slack) {
        for (std::size_t column = 0; column <= columns_; ++column) {
            if (visited[column]) {
                row_price_[owner_[column]] += step;
                column_price_[column] -= step;
            } else {
                slack[column] -= step;
            }
        }
    }

    const CostMatrix* cost_;
    std::size_t columns_;
    std::vector<double> row_price_;
    std::vector<double> column_price_;
    std::vector<std::size_t> owner_;
};

} // namespace

std::vector<std::size_t> cheapest_assignment(const CostMatrix& cost) {
    Market market(cost);
    for (std::size_t row = 0; row < cost.size(); ++row) {
        market.add(row);
    }
    return market.columns_by_row();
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
