#include "search/summary.hpp"

#include <algorithm>
#include <numeric>

namespace fernlight::search {

Summary summarise(const std::vector<Outcome>& outcomes) {
    std::vector<int> generations(outcomes.size());
    std::ranges::transform(outcomes, generations.begin(), &Outcome::generations);
    std::ranges::sort(generations);
    const std::size_t count = generations.size();
    return {static_cast<std::size_t>(std::ranges::count_if(outcomes, &Outcome::succeeded)),
            (generations[(count - 1) / 2] + generations[count / 2]) / 2.0,
            std::accumulate(generations.begin(), generations.end(), 0.0) / static_cast<double>(count)};
}

Histogram generations_histogram(const std::vector<Outcome>& outcomes) {
    constexpr int most_bins = 24;
    const int longest = std::ranges::max(outcomes, {}, &Outcome::generations).generations;
    Histogram histogram;
    for (const int width : {1, 2, 5, 10, 25, 50, 100, 250}) {
        histogram.width = width;
        if (longest <= most_bins * width) {
            break;
        }
    }
    histogram.counts.resize((longest - 1) / histogram.width + 1);
    for (const Outcome& outcome : outcomes) {
        ++histogram.counts[(outcome.generations - 1) / histogram.width];
    }
    return histogram;
}

} // namespace fernlight::search
