#pragma once

#include "models/lattice/reaction.hpp"

namespace fernlight::bench {

/// A straightforward CPU version of the reduced model, as a baseline. It uses one core and doubles, and
/// computes every cell with one exponential.
class PlainLattice {
public:
    PlainLattice(lattice::Genes genes, int side);

    void step();
    double x1(int column, int row) const { return x1_[row * side_ + column]; }

private:
    lattice::Genes genes_;
    int side_;
    std::vector<double> x1_;
    std::vector<double> x2_;
    std::vector<double> x3_;
    /// Each cell's term in its neighbours' exponents, with a border of zeros.
    std::vector<double> influence_;
};

} // namespace fernlight::bench
