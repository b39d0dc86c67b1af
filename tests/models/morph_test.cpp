#include "models/geometry/camera.hpp"
#include "models/geometry/linear_algebra.hpp"
#include "models/ifs/attractor.hpp"
#include "models/ifs/morph.hpp"
#include "support/checks.hpp"
#include "support/systems.hpp"

#include <numbers>

namespace fernlight::test {
namespace {

Morph morph_of(const std::vector<Ifs>& systems, const MorphOptions& options = {}) {
    std::vector<MorphNode> nodes(systems.size());
    std::ranges::transform(systems, nodes.begin(), [](const Ifs& system) { return MorphNode{system}; });
    return {nodes, options};
}

std::vector<Ifs> three_systems(Random& random) {
    std::vector<Ifs> systems(3);
    std::ranges::generate(
        systems, [&] { return arbitrary_system(random.chance(0.8) ? 2 : 3, 2 + random.below(4), random); });
    return systems;
}

/// Returns the maps whose probability is above 0, in family order.
Ifs active_maps(Ifs system) {
    std::erase_if(system.maps, [](const Map& map) { return map.probability == 0; });
    return in_family_order(system);
}

TEST(Blend, ARotatingMapKeepsItsSize) {
    const glm::dmat3 halfway = blend_polar(0.8 * flat_rotation(1.5), 0.6 * flat_rotation(-2.5), 2, 0.5);
    EXPECT_LT(squared_norm(halfway - 0.7 * flat_rotation(std::numbers::pi - 0.5)), 1e-24);
}

TEST(Blend, KeepsMirrorsAndRotatesIn3d) {
    const glm::dmat3 mirror(-0.5, 0, 0, 0, 0.5, 0, 0, 0, 0);
    EXPECT_NEAR(determinant(blend_polar(mirror, flat_rotation(3) * mirror, 2, 0.5), 2), -0.25, 1e-12);
    const glm::dmat3 half_turn(-0.5, 0, 0, 0, 0.5, 0, 0, 0, -0.5);
    EXPECT_NEAR(determinant(blend_polar(glm::dmat3(0.5), half_turn, 3, 0.5), 3), 0.125, 1e-12);
}

TEST(Blend, LinearIsThePapersInterpolation) {
    const Morph morph = morph_of({fern_1(), fern_2()}, {Matching::family, Blending::linear, false});
    const Ifs expected = system_of({{.8225, -.1025, .1025, .8225, 0, .125, .72},
                                    {.17, -.1325, .1325, .17, 0, .1375, .12},
                                    {-.17, .1325, .1325, .17, 0, .1875, .12},
                                    {.01, 0, 0, .225, 0, 0, .04}});
    EXPECT_LT(difference(morph.system_at({0, 0.25}), expected), 1e-12);
}

TEST(Blend, StretchingMapsDoNotDivergeHalfway) {
    // At each end, the map swaps its stretched axis with its shrunk axis. Halfway, the stretches align.
    const Ifs from = system_of({{0, -1.5, .3, 0, 0, 0, .9}, {.2, 0, 0, .2, 1, 0, .1}});
    const Ifs to = system_of({{0, 1.5, -.3, 0, 0, 0, .9}, {.2, 0, 0, .2, 0, 1, .1}});
    const Blend blend(match_maps(from, to, Matching::index), Blending::polar);
    for (int step = 0; step <= 20; ++step) {
        EXPECT_LT(mean_square_growth(blend.at(step / 20.0)), 0.91);
    }
}

TEST(Morph, ContractiveEndsGiveContractiveFrames) {
    for_many_seeds([](Random& random) {
        const Morph morph = morph_of(three_systems(random),
                                     {.blending = random.chance(0.5) ? Blending::polar : Blending::linear});
        for (int trial = 0; trial < 20; ++trial) {
            EXPECT_TRUE(is_contractive(morph.system_at({random.below(3), random.unit()})));
        }
    });
}

TEST(Morph, ShufflingANodeChangesNothing) {
    for_many_seeds([](Random& random) {
        std::vector<Ifs> systems = three_systems(random);
        const MorphOptions options{random.chance(0.5) ? Matching::optimal : Matching::family};
        const Morph morph = morph_of(systems, options);
        std::ranges::for_each(systems, [&](Ifs& system) { system = shuffled(system, random); });
        const Morph reordered = morph_of(systems, options);
        for (std::size_t leg = 0; leg < 3; ++leg) {
            const MorphPosition morph_position{leg, random.unit()};
            EXPECT_EQ(morph.system_at(morph_position), reordered.system_at(morph_position));
            EXPECT_EQ(morph.extent_at(morph_position), reordered.extent_at(morph_position));
        }
    });
}

TEST(Morph, NothingJumpsAtANode) {
    for_many_seeds([](Random& random) {
        const Morph morph = morph_of(three_systems(random));
        for (std::size_t leg = 0; leg < 3; ++leg) {
            const std::size_t next = (leg + 1) % 3;
            // This compares the colours too.
            EXPECT_EQ(active_maps(morph.system_at({leg, 1})), active_maps(morph.node(next)));
            EXPECT_EQ(active_maps(morph.system_at({next, 0})), active_maps(morph.node(next)));
            EXPECT_LT(difference(morph.system_at({leg, 1 - 1e-8}), morph.system_at({leg, 1})), 1e-6);
            EXPECT_LT(difference(morph.system_at({next, 1e-8}), morph.system_at({next, 0})), 1e-6);
            EXPECT_EQ(morph.extent_at({leg, 1}), morph.extent_at({next, 0}));
        }
    });
}

TEST(Morph, NormalisingScalesOnlyTheOffsets) {
    const Morph morph = morph_of({tree_1(), fern_2()});
    EXPECT_EQ(difference(morph.node(0), tree_1()), 0);
    EXPECT_NEAR(measure_moments(morph.node(1)).size(), measure_moments(tree_1()).size(), 1e-12);
    EXPECT_EQ(difference(morph.node(1), scaled(fern_2(), morph.scale_of(1))), 0);
    EXPECT_EQ(morph_of({tree_1(), fern_2()}, {.normalize = false}).scale_of(1), 1);
}

TEST(Morph, ColoursFollowTheirMaps) {
    const Morph morph = morph_of({fern_2(), tree_1(), tree_2()});
    for (std::size_t leg = 0; leg < 2; ++leg) {
        const Ifs start = morph.system_at({leg, 0});
        const Ifs end = morph.system_at({leg, 1});
        for (std::size_t i = 0; i < start.maps.size(); ++i) {
            EXPECT_EQ(start.maps[i].color, end.maps[i].color);
        }
    }
}

TEST(Morph, TheFrameContainsTheFigureAndMovesSmoothly) {
    for_many_seeds([](Random& random) {
        const Morph morph =
            morph_of({arbitrary_system(2, 3, random), arbitrary_system(2, 2 + random.below(4), random)});
        const auto view_at = [&](double amount) {
            return Camera{}.framing(morph.extent_at({0, amount}), false, 1);
        };
        const double amount = random.between(0.01, 0.99);
        const View view = view_at(amount);
        const std::vector<glm::dvec3> points = reference_points(morph.system_at({0, amount}), 2000);
        const Box seen = Box{{view.center, 0}, {view.center, 0}}.grown(glm::dvec3(view.height / 2));
        EXPECT_GT(
            std::ranges::count_if(points, [&](const glm::dvec3& point) { return seen.contains(point); }),
            1980);
        const double jerk = view_at(amount - 0.002).height - 2 * view.height + view_at(amount + 0.002).height;
        EXPECT_LT(std::abs(jerk), 0.003 * view.height);
    });
}

TEST(Timeline, RunsThroughItsNodes) {
    const auto place = [](Loop loop, double seconds) {
        const MorphPosition morph_position = Timeline{3, loop, Easing::linear, 2}.at(seconds);
        return static_cast<double>(morph_position.leg) + morph_position.amount;
    };
    EXPECT_EQ(place(Loop::cycle, 5), 2.5);
    EXPECT_EQ(place(Loop::cycle, 7), 0.5);
    EXPECT_EQ(place(Loop::cycle, -1), 2.5);
    EXPECT_EQ(place(Loop::pingpong, 5), 1.5);
    EXPECT_EQ(place(Loop::pingpong, 9), 0.5);
    EXPECT_EQ(place(Loop::once, 99), 2);
    EXPECT_EQ(place(Loop::once, -1), 0);
    EXPECT_EQ((Timeline{3, Loop::pingpong, Easing::linear, 2}.duration()), 8);
}

TEST(Timeline, EasingStartsFromRestAndHoldWaits) {
    EXPECT_LT((Timeline{2, Loop::cycle, Easing::smooth, 1}.at(1e-3).amount), 1e-5);
    EXPECT_LT((Timeline{2, Loop::cycle, Easing::smoother, 1}.at(1e-3).amount), 1e-7);
    EXPECT_EQ((Timeline{2, Loop::cycle, Easing::linear, 1, 0.5}.at(0.2).amount), 0);
    EXPECT_EQ((Timeline{2, Loop::cycle, Easing::linear, 1, 0.5}.at(0.625).amount), 0.75);
}

} // namespace
} // namespace fernlight::test
