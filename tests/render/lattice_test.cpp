#include "scene/lattice/lattice_value.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/lattices.hpp"
#include "support/systems.hpp"

#include <glm/geometric.hpp>

namespace fernlight::test {
namespace {

class Lattice : public OnDevice {
protected:
    static ReferenceLattice at_step(const lattice::Genes& genes, Size size, int step,
                                    const std::string& keys = "") {
        return cells_of(kernels(),
                        lattice_scene(genes, size, fmt::format("start_step = {}\n{}", step, keys)));
    }

    static std::string arbitrary_domain_keys(Random& random) {
        return fmt::format("frame = '{}'\nsides = {}\nstart = '{}'\n",
                           std::array{"none", "none", "round", "polygon"}[random.below(4)],
                           3 + random.below(6),
                           std::array{"uniform", "spot", "noise", "noise", "vortex"}[random.below(5)]);
    }

    static Size arbitrary_size(Random& random) {
        const int width = 1 + static_cast<int>(random.below(random.chance(0.2) ? 80 : 20));
        return {width, random.chance(0.5) ? width : 1 + static_cast<int>(random.below(20))};
    }

    const lattice::Genes chaotic = published_sets()[2].genes;
};

TEST_F(Lattice, ThePublishedSetsGiveTheReferenceValues) {
    for (const PublishedSet& set : published_sets()) {
        const PreparedScene bundled = bundled_scene(fmt::format("paper-figure-{}", set.figure));
        EXPECT_EQ(genes_from(bundled.scene.layers[0].settings), set.genes);
        const ReferenceLattice cells = at_step(set.genes, {40, 40}, 10);
        const std::array found{cells.at(0, 0).x, cells.at(5, 2).x, cells.at(19, 19).x};
        EXPECT_THAT(found, testing::Pointwise(testing::DoubleNear(1e-4 * set.genes[0]), set.x1))
            << set.figure;
    }
}

TEST_F(Lattice, RandomReactionsOfEveryFormFollowTheEquationsAndKeepTheirSum) {
    for_many_seeds([](Random& random) {
        const lattice::Genes genes = arbitrary_genes(std::array{9, 15, 63}[random.below(3)], random);
        const Size size = arbitrary_size(random);
        const bool wraps = random.chance(0.5);
        const std::string keys = arbitrary_domain_keys(random) + (wraps ? "boundary = 'wrap'" : "");
        const int step = static_cast<int>(random.below(3) * 7);
        const ReferenceLattice found = at_step(genes, size, step + 2, keys);
        EXPECT_LT(found.distance_to(at_step(genes, size, step, keys).after(genes, 2, wraps)), 1e-4 * genes[0])
            << lattice_scene(genes, size, keys);
        for (const glm::dvec3& cell : found.cells) {
            ASSERT_NEAR(cell.x + cell.y + cell.z, cell == glm::dvec3(0) ? 0 : genes[0], 1e-6 * genes[0]);
        }
    });
}

TEST_F(Lattice, ExtremeParametersStayFiniteAndFollowTheEquations) {
    for_many_seeds([](Random& random) {
        lattice::Genes genes(std::array{9, 15, 63}[random.below(3)]);
        for (std::size_t i = 0; i < genes.size(); ++i) {
            genes[i] = i < 3 ? std::array{1e-6, 1.0, 1e3}[random.below(3)] : random.between(-1e3, 1e3);
        }
        const ReferenceLattice first = ReferenceLattice::uniform({7, 6}, genes[0]).after(genes, 1);
        EXPECT_LT(at_step(genes, {7, 6}, 1).distance_to(first), 1e-3 * genes[0])
            << lattice_scene(genes, {7, 6});
        for (const glm::dvec3& cell : at_step(genes, {7, 6}, 12, "start = 'noise'").cells) {
            ASSERT_GE(std::min({cell.x, cell.y, cell.z}), 0);
            ASSERT_NEAR((cell.x + cell.y + cell.z) / genes[0], 1, 1e-6);
        }
    });
}

TEST_F(Lattice, FoldedEqualsUnfoldedUnderEverySymmetry) {
    for_many_seeds([&](Random& random) {
        lattice::Genes genes = lattice::widened(chaotic, std::array{9, 15, 63, 63, 63}[random.below(5)]);
        genes[genes.size() == 15 ? 14 : 3] += 0.01;
        const auto move = static_cast<unsigned>(random.below(8));
        glm::ivec2 offset(random.chance(0.5) ? 1 : 0, 1);
        for (int turn = 0; turn < 4 && genes.size() == 63;
             ++turn) { // One neighbour and its images weigh more.
            genes[9 + 3 * (offset.y + 1) + offset.x + 1] = 2.8;
            offset = lattice::Symmetry::moved(offset, move);
        }
        const Size size = arbitrary_size(random);
        const std::string keys =
            arbitrary_domain_keys(random) + (random.chance(0.5) ? "boundary = 'wrap'\n" : "") +
            fmt::format("strokes = [[-3, 1.3, 2, 4, -1, 1.5, 2, 1], [-1, 0, 1, 2, 2, 1, 3, {}]]\n",
                        random.below(2));
        EXPECT_TRUE(at_step(genes, size, 40, keys) == at_step(genes, size, 40, keys + "fold = false"))
            << lattice_scene(genes, size, keys);
    });
}

TEST_F(Lattice, IsExactlySymmetricAfterTenThousandStepsUnlessDisordered) {
    const ReferenceLattice cells = at_step(chaotic, {33, 33}, 10000, "fold = false");
    for (unsigned move = 1; move < 8; ++move) {
        EXPECT_TRUE(cells == cells.moved(move)) << move;
    }
    EXPECT_GT(cells.distance_to(cells.after(chaotic, 2)), 0.05 * chaotic[0])
        << "the pattern must still be changing";

    const auto asymmetry_at = [&](int step) {
        const ReferenceLattice noisy = at_step(chaotic, {33, 33}, step, "disorder = 1e-5");
        return noisy.distance_to(noisy.moved(1)) / chaotic[0];
    };
    EXPECT_LT(asymmetry_at(5), 1e-3);
    EXPECT_GT(asymmetry_at(400), 0.1);
}

TEST_F(Lattice, TheLargestLatticeIsCorrectInItsLastCorner) {
    constexpr std::size_t side = 4096;
    const ReferenceLattice small = ReferenceLattice::uniform({8, 8}, chaotic[0]).after(chaotic, 2);
    for (const char* keys : {"start_step = 2", "start_step = 2\nfold = false"}) {
        OfflineRenderer offline(kernels());
        offline.render_frame(scene_of(lattice_scene(chaotic, {side, side}, keys)), {{1, 1}, 0, Purpose::data},
                             1);
        const auto items = std::get<std::vector<float>>(offline.raw_data().items);
        for (int i = 0; i < 16; ++i) {
            EXPECT_NEAR(items[3 * ((side - 1 - i / 4) * side + side - 1 - i % 4)], small.at(i % 4, i / 4).x,
                        1e-6);
        }
    }
}

TEST_F(Lattice, FramesAndStrokesHaveTheirShapes) {
    const ReferenceLattice round = at_step(chaotic, {30, 21}, 3, "frame = 'round'");
    const ReferenceLattice diamond = at_step(chaotic, {30, 21}, 3, "frame = 'polygon'\nsides = 4");
    const ReferenceLattice one = at_step(chaotic, {30, 21}, 0, "strokes = [[0, 4, 5, 9, 5, 2, 3, 0]]");
    const ReferenceLattice four = at_step(chaotic, {30, 21}, 0, "strokes = [[0, 4, 5, 9, 5, 2, 2, 1]]");
    const auto paint_at = [&](glm::dvec2 point) {
        const double away = glm::distance(point, {std::clamp(point.x, 4.0, 9.0), 5});
        return chaotic[0] * std::clamp(2.5 - away, 0.0, 1.0);
    };
    for (int i = 0; i < 30 * 21; ++i) {
        const glm::dvec2 point(glm::dvec2(glm::ivec2(i % 30, -(i / 30))) + glm::dvec2(-14.5, 10));
        EXPECT_EQ(round.cells[i].x > 0, glm::length(point) <= 10.5) << i;
        if (const double steps = std::abs(point.x) + std::abs(point.y); steps != 10.5) {
            EXPECT_EQ(diamond.cells[i].x > 0, steps < 10.5) << i;
        }
        EXPECT_NEAR(one.cells[i].z, paint_at(point), 1e-6) << i;
        EXPECT_NEAR(four.cells[i].y, paint_at(glm::abs(point)), 1e-6) << i;
    }
}

TEST_F(Lattice, AWrappedLatticeDoesNotStayFlat) {
    const ReferenceLattice cells = at_step(chaotic, {24, 24}, 100, "boundary = 'wrap'");
    EXPECT_GT(cells.distance_to({cells.size, std::vector(cells.cells.size(), cells.at(0, 0))}),
              0.1 * chaotic[0]);
}

} // namespace
} // namespace fernlight::test
