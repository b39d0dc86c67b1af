#pragma once

#include "search/evolution.hpp"

namespace fernlight::search {

/// Deb and Agrawal's simulated binary crossover of one gene, with eta = 5. `u` is in [0, 1).
std::pair<double, double> sbx(double first, double second, double u);

/// Gontar and Grechko's algorithm, for their four-valued fitness: twenty chromosomes, one parent that shows a
/// pattern and one that does not, and a new population every fifty generations.
Method paper_method();

/// For a graded fitness: tournaments, crossover and mutation, and the best few live on. `founder` makes the
/// first generation, and newcomers for each later one.
Method graded_method(const std::function<Genes(Random&)>& founder, double goal, int max_generations);

/// A founder of the children of `parents`, or of the mutants of a single one.
std::function<Genes(Random&)> children_of(Population parents);

} // namespace fernlight::search
