#pragma once

#include "core/random.hpp"
#include "models/lattice/evaluator.hpp"
#include "render/offline_renderer.hpp"

namespace fernlight::test {

/// A parameter set from Gontar and Grechko's paper, with X1 at step 10 on 40x40 in the cells [0][0], [2][5]
/// and [19][19].
struct PublishedSet {
    int figure = 0;
    lattice::Genes genes;
    std::array<double, 3> x1{};
};
const std::vector<PublishedSet>& published_sets();

/// A reference implementation of the paper's equations in doubles. It shares no code with the engine.
struct ReferenceLattice {
    Size size;
    std::vector<glm::dvec3> cells; ///< Row by row; all 0 outside a frame.

    static ReferenceLattice uniform(Size size, double b) {
        return {size, std::vector(size.area(), glm::dvec3(b, 0, 0))};
    }

    glm::dvec3 at(int x, int y) const { return cells[y * size.width + x]; }
    ReferenceLattice after(const lattice::Genes& genes, int steps, bool wraps = false) const;
    int paper_score(double b) const;
    lattice::Measures measures(const lattice::Experiment& experiment, const ReferenceLattice& before,
                               double b) const;

    /// Returns the largest difference in any concentration.
    double distance_to(const ReferenceLattice& other) const;
    /// Applies a symmetry of the square. Bit 0 of `move` flips x, bit 1 flips y, and bit 2 swaps them.
    ReferenceLattice moved(unsigned move) const;
    bool operator==(const ReferenceLattice&) const = default;
};

lattice::Genes arbitrary_genes(std::size_t count, Random& random);

/// Returns a scene with flat lists of weights and no glow. `more_keys` are lines of TOML for the layer.
std::string lattice_scene(const lattice::Genes& genes, Size size, std::string_view more_keys = "");

/// Converts a lattice's raw data, which is laid out as in a `.npy` file.
ReferenceLattice cells_from(const Array& array);
ReferenceLattice cells_of(gpu::KernelLibrary& kernels, std::string_view scene, double time = 0);

} // namespace fernlight::test
