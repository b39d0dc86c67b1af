#include "bench/plain_lattice.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight::bench {

PlainLattice::PlainLattice(lattice::Genes genes, int side)
    : genes_(std::move(genes)), side_(side), x1_(side * side, genes_[0]), x2_(x1_.size()), x3_(x1_.size()),
      influence_((side + 2) * (side + 2)) {}

// Pointers avoid the bounds checks that the rest of the program is built with.
void PlainLattice::step() {
    const double* const gene = genes_.data();
    double* const x1 = x1_.data();
    double* const x2 = x2_.data();
    double* const x3 = x3_.data();
    const int stride = side_ + 2;
    double* const influence = influence_.data() + stride + 1;
    for (int y = 0; y < side_; ++y) {
        for (int x = 0, i = y * side_; x < side_; ++x, ++i) {
            influence[y * stride + x] = gene[6] * x1[i] + gene[7] * x2[i] + gene[8] * x3[i];
        }
    }
    for (int y = 0; y < side_; ++y) {
        for (int x = 0, i = y * side_; x < side_; ++x, ++i) {
            const double* const s = influence + y * stride + x;
            const double around = ((s[-stride] + s[stride]) + (s[-1] + s[1])) +
                                  ((s[1 - stride] + s[stride - 1]) + (s[-1 - stride] + s[stride + 1])) + s[0];
            const double exponent = gene[3] * x1[i] + gene[4] * x2[i] + gene[5] * x3[i] + around;
            const double factor = std::exp(std::clamp(-exponent, -300.0, 300.0));
            const double first = gene[1] * factor;
            const double second = first * gene[2] * factor;
            x1[i] = gene[0] / (1 + first + second);
            x2[i] = x1[i] * first;
            x3[i] = x1[i] * second;
        }
    }
}

} // namespace fernlight::bench
