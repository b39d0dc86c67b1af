#pragma once

#include "models/lattice/reaction.hpp"

namespace fernlight::bench {

/// The reduced model as one would first write it well: one core, doubles, every cell, one exponential for
/// each.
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
    std::vector<double> sway_; ///< Each cell's part in its neighbours' exponents, with a border of zeros.
};

} // namespace fernlight::bench
