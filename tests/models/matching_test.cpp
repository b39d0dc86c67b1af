#include "models/geometry/assignment.hpp"
#include "models/ifs/attractor.hpp"
#include "models/ifs/matching.hpp"
#include "support/checks.hpp"
#include "support/systems.hpp"

#include <numeric>

namespace fernlight::test {
namespace {

double total_cost(const CostMatrix& cost, const std::vector<std::size_t>& columns) {
    double total = 0;
    for (std::size_t row = 0; row < cost.size(); ++row) {
        total += cost[row][columns[row]];
    }
    return total;
}

TEST(Assignment, IsAsCheapAsTheBestOfAllPermutations) {
    for_many_seeds([](Random& random) {
        const std::size_t columns = 1 + random.below(6);
        CostMatrix cost(1 + random.below(columns), std::vector<double>(columns));
        for (std::vector<double>& row : cost) {
            std::ranges::generate(row, [&] { return static_cast<double>(random.below(9)); });
        }
        std::vector<std::size_t> order(columns);
        std::iota(order.begin(), order.end(), 0);
        double best = INFINITY;
        double best_ordered = INFINITY;
        do {
            best = std::min(best, total_cost(cost, order));
            if (std::is_sorted(order.begin(), order.begin() + std::ssize(cost))) {
                best_ordered = std::min(best_ordered, total_cost(cost, order));
            }
        } while (std::ranges::next_permutation(order).found);

        std::vector<std::size_t> chosen = cheapest_assignment(cost);
        EXPECT_EQ(total_cost(cost, chosen), best);
        std::ranges::sort(chosen);
        EXPECT_EQ(std::ranges::adjacent_find(chosen), chosen.end());
        EXPECT_EQ(total_cost(cost, cheapest_ordered_assignment(cost)), best_ordered);
    });
}

TEST(Matching, FamilyOrderIsThatOfThePapersTables) {
    for_many_seeds([](Random& random) {
        for (const Ifs& system : {fern_1(), fern_2(), tree_1(), tree_2()}) {
            EXPECT_EQ(in_family_order(shuffled(system, random)), system);
        }
    });
}

TEST(Matching, GivesThePapersPairingsFromAnyOrder) {
    for_many_seeds([](Random& random) {
        for (const Matching matching : {Matching::optimal, Matching::family}) {
            for (const auto& [from, to] :
                 {std::pair(fern_1(), fern_2()), {fern_2(), tree_1()}, {tree_1(), fern_1()}}) {
                const MatchedPair pair = match_maps(shuffled(from, random), shuffled(to, random), matching);
                EXPECT_EQ(pair.from, from);
                EXPECT_EQ(pair.to, to);
            }
        }
    });
}

TEST(Matching, TheDummyOfTableFourIsFourthAndShapedLikeItsPartner) {
    for (const Matching matching : {Matching::optimal, Matching::family}) {
        MatchedPair pair = match_maps(tree_1(), tree_2(), matching);
        EXPECT_EQ(pair.to, tree_2());
        EXPECT_EQ(match_maps(tree_2(), tree_1(), matching).to, pair.from);
        const Map dummy = pair.from.maps[3];
        EXPECT_EQ(dummy.probability, 0);
        EXPECT_EQ(dummy.transform.linear, tree_2().maps[3].transform.linear);
        const auto place_of_copy = [](const Map& map, const Moments& whole) {
            return (map.transform(whole.mean) - whole.mean) / whole.size();
        };
        EXPECT_LT(glm::distance(place_of_copy(dummy, measure_moments(tree_1())),
                                place_of_copy(tree_2().maps[3], measure_moments(tree_2()))),
                  1e-12);
        pair.from.maps.erase(pair.from.maps.begin() + 3);
        EXPECT_EQ(pair.from, tree_1());
    }
}

TEST(Matching, ByIndexKeepsTheWrittenOrder) {
    Ifs swapped = fern_1();
    std::swap(swapped.maps[1], swapped.maps[2]);
    const MatchedPair pair = match_maps(swapped, tree_2(), Matching::index);
    EXPECT_TRUE(std::equal(swapped.maps.begin(), swapped.maps.end(), pair.from.maps.begin()));
    EXPECT_EQ(pair.from.maps.back().probability, 0);
    EXPECT_EQ(pair.to, tree_2());
}

TEST(Matching, FindsASystemInAMovedAndEnlargedCopyOfItself) {
    for_many_seeds([](Random& random) {
        const Ifs system = arbitrary_system(random.chance(0.5) ? 2 : 3, 2 + random.below(10), random);
        Ifs copy = shuffled(system, random);
        for (Map& map : copy.maps) {
            map.transform = map.transform.relative_to({5, -3, 0}, 0.01);
            map.probability *= random.between(0.9, 1.1);
        }
        const MatchedPair pair = match_maps(system, normalized(copy), Matching::optimal);
        for (std::size_t i = 0; i < system.maps.size(); ++i) {
            EXPECT_EQ(pair.from.maps[i].transform.linear, pair.to.maps[i].transform.linear);
        }
    });
}

} // namespace
} // namespace fernlight::test
