#pragma once

#include "search/evolution.hpp"

// Statistics over one or more runs.
namespace fernlight::search {

struct Summary {
    std::size_t successes = 0;
    double median_generations = 0;
    double mean_generations = 0;
};

Summary summarise(const std::vector<Outcome>& outcomes);

struct Histogram {
    int width = 1; ///< Generations in each bin. The first bin starts at generation 1.
    std::vector<std::size_t> counts;
};

Histogram generations_histogram(const std::vector<Outcome>& outcomes);

} // namespace fernlight::search
