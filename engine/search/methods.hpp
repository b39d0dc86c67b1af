#pragma once

#include "search/evolution.hpp"

namespace fernlight::search {

/// Deb and Agrawal's simulated binary crossover of one gene, with eta = 5. `u` is in [0, 1).
std::pair<double, double> sbx(double first, double second, double u);

/// Gontar and Grechko's algorithm, for their four-valued fitness. It has twenty chromosomes, crosses a parent
/// that shows a pattern with one that does not, and starts a new population every fifty generations.
Method paper_method();

/// An algorithm for a continuous fitness, with tournament selection, crossover, mutation and elitism.
/// `make_genes` makes the first generation, and a few new members of each later generation.
Method graded_method(const std::function<Genes(Random&)>& make_genes, double goal, int max_generations);

/// Returns a function that makes crosses of `parents`, or mutants if there is only one parent.
std::function<Genes(Random&)> children_of(Population parents);

} // namespace fernlight::search
