#include "formats/save.hpp"
#include "models/lattice/random_genes.hpp"
#include "scene/lattice/lattice_value.hpp"
#include "support/checks.hpp"
#include "support/lattices.hpp"
#include "support/systems.hpp"

#include <glm/geometric.hpp>

namespace fernlight::test {
namespace {

const std::string bare_lattice = "[[layer]]\nkind = 'lattice'\n";

TEST(LatticeLayer, MistakesNameTheirLine) {
    for (const auto& [keys, message] :
         {std::pair("size = [4097, 4]", "3: 'size' must be two whole numbers from 1 to 4096"),
          {"size = [4.5, 4]", "3: 'size' must be two whole"},
          {"b = 0", "3: 'b' must be a number from 1e-06"},
          {"k = [1, -2]", "3: 'k' must be a list of numbers from 1e-06"},
          {"k = [1]", "3: 'k' must hold 2 numbers, but holds 1"},
          {"alpha = [1, 2, nan]", "3: 'alpha' must be a list of numbers"},
          {"beta = [[1, 2, 3], [4, 5]]", "3: 'beta' must hold 3, 2 × 3 or 2 × 3 × 9 numbers, but holds 5"},
          {"strokes = [\n[0, 0, 0, 0, 0, 1, 1, 1],\n[0, 0, 0, 0, 0, 1, 4, 1]]", "5: a stroke is [time,"}}) {
        EXPECT_THAT(error_of([&] { scene_of(bare_lattice + keys); }), HasSubstr(message));
    }
}

TEST(LatticeLayer, GenesOfEveryFormAreSavedExactlyAndWidenToTheSameReaction) {
    for_many_seeds([](Random& random) {
        const lattice::Genes genes = arbitrary_genes(std::array{9, 15, 63}[random.below(3)], random);
        Scene scene = scene_of(bare_lattice).scene;
        set_genes(scene.layers[0].settings, genes);
        EXPECT_EQ(genes_from(scene_of(toml_from_scene(scene)).scene.layers[0].settings), genes);
        EXPECT_EQ(lattice::genes_needed(lattice::reaction_from(genes)), genes.size());
        const ReferenceLattice start = ReferenceLattice::uniform({3, 2}, genes[0]);
        EXPECT_EQ(start.after(lattice::widened(genes, lattice::full_genes), 2), start.after(genes, 2));
    });
    EXPECT_THAT(genes_from(scene_of(bare_lattice +
                                    "b = 1\nk = [2, 3]\nalpha = [4, 5, 6]\nbeta = [[7, 8, 9], [0, 1, 2]]")
                               .scene.layers[0]
                               .settings),
                ElementsAre(1, 2, 3, 4, 5, 6, 4, 5, 6, 7, 8, 9, 0, 1, 2));
}

TEST(LatticeLayer, OnlyTheIndependentPartIsComputed) {
    for (const auto& [keys, cells] :
         {std::pair("", 50 * 51 / 2),
          {"size = [100, 61]", 50 * 31},
          {"frame = 'polygon'\nsides = 6", 50 * 50},
          {"frame = 'polygon'\nsides = 5", 50 * 100},
          {"strokes = [[0, 1, 1, 1, 1, 1, 1, 1], [9, 1, 1, 1, 1, 1, 1, 0]]", 50 * 51 / 2},
          {"strokes = [[0, 1, 1, 1, 1, 1, 1, 0]]", 100 * 100},
          {"disorder = 0.01", 100 * 100},
          {"fold = false", 100 * 100}}) {
        const PreparedScene scene = scene_of(bare_lattice + keys);
        EXPECT_EQ(*Value(scene.models[0]->facts(scene.scene.layers[0].settings, 0)).find("computed_cells"),
                  Value(cells))
            << keys;
    }
}

TEST(LatticeClock, FallsOnEveryStridethStepFromTheStart) {
    const lattice::Clock clock{5, 30, 3};
    const auto at = [&](double time) { return std::pair(clock.at(time).earlier, clock.at(time).later); };
    EXPECT_THAT(
        (std::vector{at(0), at(0.1 + 0.2), at(0.35), at(-0.05), at(-9)}),
        ElementsAre(std::pair(5, 5), std::pair(14, 14), std::pair(14, 17), std::pair(2, 5), std::pair(0, 0)));
    EXPECT_NEAR(clock.at(0.35).amount, 0.5, 1e-9);
}

TEST(GrowthRate, IsThatOfASmallWaveOnAPlainLattice) {
    const lattice::Genes genes{0.2, 1, 2, 3, 0, -1, 2, 0.5, -1}; // It settles, so the rate is steady.
    const ReferenceLattice settled = ReferenceLattice::uniform({2, 2}, genes[0]).after(genes, 300, true);
    for (const glm::ivec2 signs : {glm::ivec2(1, 1), {-1, 1}, {-1, -1}}) {
        ReferenceLattice wavy = settled;
        for (int i = 0; i < 4; ++i) {
            wavy.cells[i] += 1e-5 * (i % 2 == 0 ? 1 : signs.x) * (i < 2 ? 1 : signs.y) * glm::dvec3(1, 0, -1);
        }
        const double ratio =
            wavy.after(genes, 2, true).distance_to(settled) / wavy.after(genes, 1, true).distance_to(settled);
        EXPECT_NEAR(lattice::growth_rate(lattice::reaction_from(genes), signs) / std::log(ratio), 1, 0.05);
    }
}

TEST(LatticeLayer, RandomReactionsAreMildlyChaoticAndMutantsKeepTheirSymmetry) {
    for (std::uint64_t seed = 0; const char* name : {"mandala", "scrollwork", "pyre"}) {
        const PreparedScene scene = bundled_scene(name);
        Settings settings = scene.scene.layers[0].settings;
        const lattice::Reaction parent = lattice::reaction_from(genes_from(settings));
        Random random(++seed);
        scene.models[0]->mutate(settings, 0, random);
        const lattice::Reaction mutant = lattice::reaction_from(genes_from(settings));
        EXPECT_NE(mutant, parent);
        EXPECT_EQ(symmetry_of(mutant), symmetry_of(parent));
        scene.models[0]->randomize(settings, 0, random);
        EXPECT_NEAR(lattice::growth_rate(lattice::reaction_from(genes_from(settings)), {1, 1}), 0.2, 0.2)
            << name;
    }
}

} // namespace
} // namespace fernlight::test
