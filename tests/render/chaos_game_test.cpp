#include "models/ifs/attractor.hpp"
#include "models/ifs/coloring.hpp"
#include "models/ifs/matching.hpp"
#include "render/chaos/palette_table.hpp"
#include "render/chaos/tone_mapper.hpp"
#include "render/chaos/walkers.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/systems.hpp"

#include <numeric>

namespace fernlight::test {
namespace {

using Hits = std::vector<std::uint32_t>;

double total_of(const Hits& hits) { return std::accumulate(hits.begin(), hits.end(), 0.0); }

/// The fraction of the points that would have to move to turn one histogram into the other.
double hit_distance(const Hits& a, const Hits& b) {
    const double scale = total_of(a) / total_of(b);
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0, std::plus{},
                              [&](double x, double y) { return std::abs(x - scale * y); }) /
           total_of(a) / 2;
}

std::string view_keys(const View& view) {
    return fmt::format("view = {{ center = [{}, {}], height = {} }}\n", view.center.x, view.center.y,
                       view.height);
}

/// Counts the points in each pixel, using the formula for a pixel's centre that scene files rely on.
Hits binned(const std::vector<glm::dvec3>& points, const View& view, Size size) {
    Hits hits(size.area());
    for (const glm::dvec3& point : points) {
        const double i = std::floor((point.x - view.center.x) * size.height / view.height + size.width / 2.0);
        const double j =
            std::floor((view.center.y - point.y) * size.height / view.height + size.height / 2.0);
        if (i >= 0 && i < size.width && j >= 0 && j < size.height) {
            ++hits[static_cast<std::size_t>(j * size.width + i)];
        }
    }
    return hits;
}

class ChaosGame : public OnDevice {
protected:
    Hits hits_of(const PreparedScene& scene, Size size, std::uint64_t points) {
        offline.render_frame(scene, {size, 0, Purpose::data}, points);
        return std::get<Hits>(offline.raw_data().items);
    }

    /// Compares the picture's mean and covariance with the analytic ones, seen along z.
    void expect_analytic_moments(const Ifs& system) {
        constexpr Size size{1101, 1024}; // Fine enough that rounding to pixels adds almost no variance.
        constexpr int points = 4000003;
        const Moments exact = measure_moments(system);
        const View view{exact.mean, 14 * exact.size()};
        const PreparedScene scene =
            scene_of(system, view_keys(view) + "camera = { yaw = 0, pitch = 0, perspective = 0 }");
        const Hits hits = hits_of(scene, size, points);
        ASSERT_EQ(total_of(hits), points);
        glm::dvec2 mean_error(0);
        glm::dmat2 covariance(0);
        for (int cell = 0; cell < std::ssize(hits); ++cell) {
            if (hits[cell] == 0) {
                continue;
            }
            const glm::dvec2 pixel(glm::ivec2(cell % size.width, cell / size.width));
            const glm::dvec2 offset = view.world_from_pixel(pixel + 0.5, size) - glm::dvec2(exact.mean);
            mean_error += offset * (hits[cell] / static_cast<double>(points));
            covariance += glm::outerProduct(offset, offset) * (hits[cell] / static_cast<double>(points));
        }
        EXPECT_LT(glm::length(mean_error), 0.004 * exact.size());
        for (int axis = 0; axis < 2; ++axis) {
            EXPECT_LT(glm::distance(covariance[axis], glm::dvec2(exact.covariance[axis])),
                      0.006 * exact.size() * exact.size());
        }
    }

    /// Plots `fern_1` into `histogram` without a renderer, about `height` pixels tall.
    static void plot_fern(gpu::KernelLibrary& library, gpu::Commands& commands, const Histogram& histogram,
                          double height, const Palette& palette, std::uint64_t points) {
        const Ifs system = with_default_colors(fern_1());
        const View view{{-0.1, 0.3}, 0.8 * histogram.size().height / height};
        Walkers walkers(library);
        walkers.set_figure(commands, {system, {.box = {{0, 0.3, 0}, {0, 0.3, 0}}, .reach = 0.4}, palette}, 5);
        walkers.set_target(commands, histogram, {{Piece{view.pixel_from_plane(histogram.size())}}}, {},
                           pack_palette(palette, {}));
        histogram.clear(commands);
        walkers.plot(commands, points / 2);
        walkers.plot(commands, points - points / 2);
    }

    OfflineRenderer offline{kernels()};
};

TEST_F(ChaosGame, ThePapersSystemsHaveTheAnalyticMeanAndCovariance) {
    for (const Ifs& system : {fern_1(), fern_2(), tree_1(), tree_2()}) {
        expect_analytic_moments(system);
    }
}

TEST_F(ChaosGame, EveryVariantOfTheIfsShaderGivesTheAnalyticMeanAndCovariance) {
    Random random(3);
    for (const int dimension : {2, 3}) {
        for (const std::size_t maps : {2, 4, 5, 8, 9, 256}) {
            SCOPED_TRACE(fmt::format("{}D, {} maps", dimension, maps));
            expect_analytic_moments(arbitrary_system(dimension, maps, random));
        }
    }
}

TEST_F(ChaosGame, EveryPointIsPlottedAndAMapOfProbabilityZeroIsNeverChosen) {
    for (const std::size_t unused_maps : {1, 12}) {
        Ifs system = fern_2();
        system.maps.insert(system.maps.begin(), unused_maps, {{glm::dmat3(0), {9, 9, 0}}, 0});
        for (const std::uint64_t points : {1, 5, 8191, 100001}) {
            EXPECT_EQ(total_of(hits_of(scene_of(system), {33, 17}, points)), points);
        }
    }
}

TEST_F(ChaosGame, PixelsMatchAPlainChaosGame) {
    constexpr Size size{49, 32};
    const std::vector<glm::dvec3> points = reference_points(tree_2(), 1000000);
    for (const View& view : {View{{0, 2}, 5}, View{{0.3, 2.9}, 1}}) {
        EXPECT_LT(hit_distance(binned(points, view, size),
                               hits_of(scene_of(tree_2(), view_keys(view)), size, 4000000)),
                  0.04);
    }
}

TEST_F(ChaosGame, PerspectiveMatchesAPlainProjection) {
    constexpr Size size{40, 40};
    Random random(4);
    const Ifs system = arbitrary_system(3, 4, random);
    const PreparedScene scene = scene_of(system, "camera = { yaw = 90, pitch = 0, perspective = 0.5 }");
    const Extent extent = measure_extent(in_family_order(system));
    std::vector<glm::dvec3> points = reference_points(system, 500000);
    for (glm::dvec3& point : points) {
        const glm::dvec3 offset = point - extent.pivot; // The camera is on the x axis, two reaches away.
        point = extent.pivot + glm::dvec3(-offset.z, offset.y, 0) / (1 - offset.x / (2 * extent.reach));
    }
    EXPECT_LT(hit_distance(binned(points, scene.view(0, 0, 1), size), hits_of(scene, size, 2000000)), 0.03);
}

TEST_F(ChaosGame, AZoomedCornerOfTheTriangleIsTheTriangle) {
    const Ifs triangle =
        system_of({{.5, 0, 0, .5, 0, 0, 1}, {.5, 0, 0, .5, .5, 0, 1}, {.5, 0, 0, .5, 0, .5, 1}});
    const Hits whole = hits_of(scene_of(triangle, view_keys({{0.5, 0.5}, 1})), {64, 64}, 2000000);
    for (const int halvings : {13, 36}) {
        const double side = std::ldexp(1, -halvings);
        const Hits corner =
            hits_of(scene_of(triangle, view_keys({{1 - side / 2, side / 2}, side})), {64, 64}, 2000000);
        EXPECT_GT(total_of(corner), 0.85 * 2000000);
        EXPECT_LT(hit_distance(whole, corner), 0.02);
    }
}

TEST_F(ChaosGame, AFernZoomedTenThousandTimesIsAsDenseAsTheWhole) {
    for (const glm::dvec3& point : reference_points(fern_1(), 6)) {
        EXPECT_GT(total_of(hits_of(scene_of(fern_1(), view_keys({point, 0.7e-4})), {160, 90}, 500000)),
                  0.75 * 500000);
    }
}

TEST_F(ChaosGame, AHotPixelLosesNeitherHitsNorColour) {
    constexpr std::uint64_t points = 20000000; // Each 16-bit sum overflows hundreds of times.
    gpu::Commands commands(device());
    const Histogram histogram(device(), {1, 1}, 1024);
    plot_fern(kernels(), commands, histogram, 0.5, Palette({{1, 0.5, 0.2}}), points);
    EXPECT_THAT(histogram.download_hits(commands), ElementsAre(points));
    const auto cell = commands.download<std::uint16_t>(histogram.bands().front().cells);
    const auto carries = commands.download<std::uint32_t>(histogram.bands().front().carries);
    const auto sum = [&](int channel) {
        return 65536ULL * carries[channel] + cell[channel] - (channel > 0 ? carries[channel - 1] : 0);
    };
    EXPECT_EQ(sum(0), 255 * points);
    EXPECT_EQ(sum(1), 118 * points); // 255 times the square root of the linear value.
    EXPECT_EQ(sum(2), 46 * points);
}

TEST_F(ChaosGame, TheNextPictureUsesReloadedShaders) {
    gpu::KernelLibrary library(device(), shader_sources());
    gpu::Commands commands(device());
    const Histogram histogram(device(), {1, 1}, 1024);
    Walkers walkers(library);
    const Palette white(std::vector{glm::dvec3(1)});
    walkers.set_figure(commands, {with_default_colors(fern_1()), measure_extent(fern_1()), white}, 5);
    const auto hits_of_a_picture = [&] {
        walkers.set_target(commands, histogram, {{Piece{View{{0, 0}, 9}.pixel_from_plane({1, 1})}}}, {},
                           pack_palette(white, {}));
        histogram.clear(commands);
        walkers.plot(commands, 1000);
        return histogram.download_hits(commands).front();
    };
    EXPECT_EQ(hits_of_a_picture(), 1000U);
    library = library.recompiled([](const std::string& file) {
        const std::string text = shader_sources()(file);
        return file == "walk_loop.glsl" ? "#define plot_four(hits)\n" + text : text;
    });
    EXPECT_EQ(hits_of_a_picture(), 0U);
}

TEST_F(ChaosGame, OneRendererDrawsEveryKindOfWalkInTurnAsANewOneWould) {
    for (const char* name : {"fern", "astrolabe", "paper-triangle", "forbidden", "guilloche", "fern"}) {
        const PreparedScene scene = bundled_scene(name);
        OfflineRenderer fresh(kernels());
        for (OfflineRenderer* renderer : {&offline, &fresh}) {
            renderer->render_frame(scene, {{48, 32}}, 50000);
        }
        EXPECT_EQ(offline.picture8().channels, fresh.picture8().channels) << name;
    }
}

TEST_F(ChaosGame, BandsAndTheFallbackForAtomicsChangeNothing) {
    const auto resolved = [](gpu::KernelLibrary& library, std::size_t buffer_bytes, std::size_t bands) {
        gpu::Commands commands(library.device());
        const Histogram histogram(library.device(), {50, 37}, buffer_bytes);
        EXPECT_EQ(histogram.bands().size(), bands);
        plot_fern(library, commands, histogram, 37, Palette({{1, 0, 0}, {0, 1, 1}}), 1000000);
        return std::pair(
            histogram.download_hits(commands),
            commands.download<std::uint64_t>(ToneMapper(library).resolve(commands, histogram, {})));
    };
    gpu::DeviceOptions options = gpu::DeviceOptions::from_environment();
    options.optional_features = false;
    const gpu::Device plain(options);
    gpu::KernelLibrary plain_kernels(plain, shader_sources());
    EXPECT_FALSE(plain.info().atomics64);

    const auto expected = resolved(kernels(), 1000000, 1);
    EXPECT_TRUE(resolved(kernels(), 5000, 7) == expected);
    EXPECT_TRUE(resolved(plain_kernels, 1000000, 1) == expected);
}

} // namespace
} // namespace fernlight::test
