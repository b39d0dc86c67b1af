#include "models/geometry/camera.hpp"
#include "models/ifs/attractor.hpp"
#include "models/ifs/pieces.hpp"
#include "models/ifs/random_system.hpp"
#include "support/checks.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

Ifs any_system(Random& random) {
    return arbitrary_system(random.chance(0.5) ? 2 : 3, 2 + random.below(5), random);
}

TEST(Moments, MeansOfThePapersSystems) {
    for (const auto& [system, mean] : {std::pair(fern_1(), glm::dvec3(-0.058239, 0.313517, 0)),
                                       {fern_2(), {-0.070641, 0.416351, 0}},
                                       {tree_1(), {-0.149240, 2.995920, 0}},
                                       {tree_2(), {-0.003438, 2.568637, 0}}}) {
        EXPECT_LT(glm::distance(measure_moments(system).mean, mean), 1e-6);
    }
}

TEST(Moments, CovarianceOfAUniformSquare) {
    const Moments moments = measure_moments(system_of({{.5, 0, 0, .5, 0, 0, 1},
                                                       {.5, 0, 0, .5, .5, 0, 1},
                                                       {.5, 0, 0, .5, 0, .5, 1},
                                                       {.5, 0, 0, .5, .5, .5, 1}}));
    EXPECT_NEAR(moments.covariance[0][0], 1.0 / 12, 1e-12);
    EXPECT_NEAR(moments.covariance[0][1], 0, 1e-12);
}

TEST(Moments, AgreeWithAReferenceChaosGame) {
    for_many_seeds([](Random& random) {
        const Ifs system = any_system(random);
        const Moments exact = measure_moments(system);
        const std::vector<glm::dvec3> points = reference_points(system, 20000);
        glm::dmat3 covariance(0);
        for (const glm::dvec3& point : points) {
            covariance += glm::outerProduct(point - exact.mean, point - exact.mean) /
                          static_cast<double>(points.size());
        }
        for (int axis = 0; axis < 3; ++axis) {
            EXPECT_LT(glm::distance(covariance[axis], exact.covariance[axis]),
                      0.08 * exact.size() * exact.size());
        }
    });
}

TEST(Attractor, ASystemWithoutAnAttractorIsRejectedWithTheReason) {
    const auto error_for = [](const std::vector<std::vector<double>>& rows) {
        return error_of([&] { require_attractor(system_of(rows)); });
    };
    EXPECT_THAT(error_for({{1.2, 0, 0, 1.2, 0, 0, 1}, {1.2, 0, 0, 1.2, 1, 0, 1}}),
                HasSubstr("multiplies distances by 1.2"));
    EXPECT_THAT(error_for({{1, 0, 0, .5, 1, 0, 1}, {1, 0, 0, .5, -1, 1, 1}}), HasSubstr("not contractive"));
    EXPECT_THAT(error_for({{0, -1, 1, 0, 1, 0, 1}}), HasSubstr("not contractive"));
    EXPECT_THAT(error_for({{1e12, 0, 0, 1e12, 1, 0, 1}, {1e-13, 0, 0, 1e-13, 0, 1, 1}}),
                HasSubstr("not contractive"));
    EXPECT_THAT(error_for({{.5, 0, 0, .5, 1, 1, 1}}), HasSubstr("single point"));
    EXPECT_THAT(error_for({{.5, 0, 0, .5, 0, 0, 1}, {0, -.7, .7, 0, 0, 0, 1}}), HasSubstr("single point"));
    EXPECT_THAT(error_for({{.5, 0, 0, .5, 0, 0, 0}}), HasSubstr("probability 0"));
    EXPECT_THAT(error_for({{.5, 0, 0, NAN, 0, 0, 1}}), HasSubstr("finite"));
}

TEST(Attractor, SlowContractionHasItsOwnError) {
    EXPECT_THAT(
        error_of([] { require_attractor(system_of({{.5, 0, 0, .5, 1, 0, 1}, {0, -1, 1, 0, 0, 0, 9999}})); }),
        AllOf(HasSubstr("contracts too slowly"), HasSubstr("by 0.9999"), Not(HasSubstr("no attractor"))));
}

TEST(Attractor, ContractingOnAverageIsEnough) {
    const Ifs heavy_tailed = system_of({{1.6, 0, 0, 1.6, 1, 0, 1}, {0, -.3, .3, 0, 0, 1, 1}});
    EXPECT_FALSE(exact_moments(heavy_tailed));
    require_attractor(heavy_tailed);
    const Box frame = measure_extent(heavy_tailed).box;
    const std::vector<glm::dvec3> points = reference_points(heavy_tailed, 10000);
    EXPECT_GT(std::ranges::count_if(points, [&](const glm::dvec3& point) { return frame.contains(point); }),
              9700);
}

TEST(Attractor, AFaintTrunkIsInTheFrame) {
    EXPECT_NEAR(measure_extent(tree_1()).box.low.y, 0, 1e-9);
    EXPECT_NEAR(measure_extent(tree_2()).box.low.y, 0, 1e-9);
}

TEST(Attractor, EnclosingBoxContainsEveryPoint) {
    for_many_seeds([](Random& random) {
        const Ifs system = any_system(random);
        const Box bounds = enclose_attractor(system, measure_extent(system).box);
        EXPECT_TRUE(std::ranges::all_of(reference_points(system, 5000),
                                        [&](const glm::dvec3& point) { return bounds.contains(point); }));
    });
}

TEST(Camera, A3dFigureStaysInTheFrameAtEveryYaw) {
    for_many_seeds([](Random& random) {
        const Ifs system = arbitrary_system(3, 4, random);
        const Extent extent = measure_extent(system);
        const Camera camera{random.between(-3, 3), random.between(-1.5, 1.5), random.between(0, 0.5)};
        const View view = camera.framing(extent, true, 1);
        EXPECT_EQ(view, (Camera{0, camera.pitch, camera.perspective}.framing(extent, true, 1)));
        const glm::dmat4 pixel_from_world = view.pixel_from_plane({1, 1}) * camera.plane_from_world(extent);
        EXPECT_TRUE(std::ranges::all_of(reference_points(system, 2000), [&](const glm::dvec3& point) {
            const glm::dvec4 pixel = pixel_from_world * glm::dvec4(point, 1);
            return Box{{0, 0, 0}, {1, 1, 0}}.contains({pixel.x / pixel.w, pixel.y / pixel.w, 0});
        }));
    });
}

TEST(Pieces, ContainAllTheVisibleMass) {
    for_many_seeds([](Random& random) {
        const Ifs system = arbitrary_system(2, 2 + random.below(4), random);
        const Box frame = measure_extent(system).box;
        const std::vector<glm::dvec3> points = reference_points(system, 20000);
        const View view{glm::dvec2(points.front()), random.between(0.3, 1) * frame.radius()};
        const Viewport viewport{view.pixel_from_plane({500, 500}), {500, 500}, 0, 0.3};
        const auto lands = [](const glm::dmat4& matrix, const glm::dvec3& point) {
            return Box{{0, 0, -1}, {500, 500, 1}}.contains(matrix * glm::dvec4(point, 1)) ? 1.0 : 0.0;
        };
        double direct = 0;
        for (const glm::dvec3& point : points) {
            direct += lands(viewport.pixel_from_world, point) / static_cast<double>(points.size());
        }
        double through_pieces = 0;
        for (const Piece& piece : cut_into_pieces(system, enclose_attractor(system, frame), viewport)) {
            for (int sample = 0; sample < 40; ++sample) {
                through_pieces +=
                    piece.mass * lands(piece.pixel_from_world, points[random.below(points.size())]) / 40;
            }
        }
        EXPECT_NEAR(through_pieces, direct, 0.03);
    });
}

TEST(RandomSystems, EveryResultHasAnAttractor) {
    for_many_seeds([](Random& random) {
        Ifs system = random_system(random.chance(0.5) ? 2 : 3, random);
        for (int generation = 0; generation < 4; ++generation) {
            require_attractor(system);
            const Ifs child = mutated(system, random);
            EXPECT_GT(difference(child, system), 0);
            system = child;
        }
    });
}

} // namespace
} // namespace fernlight::test
