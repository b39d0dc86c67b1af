#include "formats/load.hpp"
#include "render/lines/line_renderer.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/figures.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

#include <numbers>
#include <numeric>

namespace fernlight::test {
namespace {

constexpr Size line_picture{96, 64};
constexpr std::string_view white_lines = "palette = ['#fff']\nbrightness = 1\n";

using Cover = std::vector<double>;

double sum_of(const Cover& cover) { return std::accumulate(cover.begin(), cover.end(), 0.0); }

/// The summed absolute difference, as a fraction of the sum of `expected`.
double cover_error(const Cover& found, const Cover& expected) {
    return std::inner_product(found.begin(), found.end(), expected.begin(), 0.0, std::plus(),
                              [](double a, double b) { return std::abs(a - b); }) /
           sum_of(expected);
}

/// The fraction of each pixel that is within half a width of a segment, measured at 64 sample points.
Cover reference_cover(const Segments& segments, const View& view, double width_pixels) {
    constexpr int fine = 8;
    const Size size{fine * line_picture.width, fine * line_picture.height};
    const glm::dmat4 pixel_from_world = view.pixel_from_plane(size);
    const double radius = fine * width_pixels / 2;
    std::vector<bool> covered(size.area());
    for (const Segment& segment : segments) {
        const Segment line{pixel_from_world * glm::dvec4(segment.from, 0, 1),
                           pixel_from_world * glm::dvec4(segment.to, 0, 1)};
        const glm::ivec2 low = glm::max(glm::min(line.from, line.to) - radius, 0.0);
        const glm::ivec2 high =
            glm::min(glm::max(line.from, line.to) + radius, Point(size.width - 1, size.height - 1));
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                // Each point is off the grid, so that horizontal lines are not all rounded the same
                // half_span.
                const Point point(x + (y % fine + 0.5) / fine, y + (x % fine + 0.5) / fine);
                covered[y * size.width + x] =
                    covered[y * size.width + x] || distance_from(point, line) <= radius;
            }
        }
    }
    Cover cover(line_picture.area());
    for (int i = 0; i < std::ssize(covered); ++i) {
        cover[i / size.width / fine * line_picture.width + i % size.width / fine] +=
            covered[i] ? 1.0 / (fine * fine) : 0;
    }
    return cover;
}

std::string width_key(double pixels) {
    return fmt::format("width = {}\n", 1000 * pixels / line_picture.height);
}

class Lines : public OnDevice {
protected:
    Cover cover_of(const PreparedScene& scene, int channel = 1, Size size = line_picture, double time = 0) {
        offline.render_frame(scene, {size, time}, 0);
        const Picture<float> light = offline.linear_picture(true);
        Cover cover(size.area());
        for (std::size_t i = 0; i < cover.size(); ++i) {
            cover[i] = light.channels[4 * i + channel];
        }
        return cover;
    }

    OfflineRenderer offline{kernels()};
};

TEST_F(Lines, CoverageMatchesTheReferenceAtAnyWidthAngleAndZoom) {
    Random random(1);
    for (int trial = 0; trial < 24; ++trial) {
        const double width = std::array{0.3, 1.0, 1.7, 3.8}[trial % 4];
        const double reach = trial < 12 ? 0.4 : 1e8; // Ends that are far outside must not cost precision.
        const Point half_span = reach * direction(trial % 3 == 0 ? 90 * trial : random.between(0, 360));
        const Point middle(random.between(-0.1, 0.1), random.between(-0.1, 0.1));
        const PreparedScene scene = line_scene(
            "rgs",
            fmt::format(
                "initiator = [[{}, {}, {}, {}]]\ngenerator = [[0, 0, 0.5, 0], [0.5, 0, 1, 0]]\ndepth = {}\n"
                "view = {{ center = [0, 0], height = 1 }}\n",
                middle.x - half_span.x, middle.y - half_span.y, middle.x + half_span.x,
                middle.y + half_span.y, trial % 5 * 4),
            std::string(white_lines) + width_key(width));
        const Cover expected = reference_cover(
            {{middle - half_span / std::max(reach, 1.0), middle + half_span / std::max(reach, 1.0)}}, {},
            width);
        const Cover found = cover_of(scene);
        EXPECT_NEAR(sum_of(found) / sum_of(expected), 1, 0.06) << trial;
        EXPECT_LT(cover_error(found, expected), 0.12 / std::min(width, 0.7)) << trial;
    }
}

TEST_F(Lines, AreAsBrightAsTheirStrokesHoweverManyAreWithinAPixel) {
    for (const auto& [name, depth] : {std::pair("koch", 8),
                                      {"dragon-curve", 17},
                                      {"dragon-curve", 13},
                                      {"levy-curve", 17},
                                      {"flowsnake", 3}}) {
        for (const double width : {0.25, 1.5}) {
            const auto scene_at = [&, scene = name](int levels) {
                return bundled_scene(scene, {"finish.glow=0", "layer.1.palette=['#fff']",
                                             "layer.1.brightness=1", "layer.1.fill=0", "layer.1.reveal=1",
                                             fmt::format("layer.1.depth={}", levels),
                                             "layer.1." + width_key(width)});
            };
            const PreparedScene scene = scene_at(depth);
            const double expected =
                sum_of(reference_cover(traced(scene), scene.view(0, 0, line_picture.aspect()), width));
            const double found = sum_of(cover_of(scene));
            // The Lévy curve overlaps itself, and nearly all of its pixels are on an edge.
            EXPECT_NEAR(found / expected, 1, name == std::string("levy-curve") ? 0.15 : 0.06)
                << name << " " << width;
        }
    }
}

TEST_F(Lines, PrunedAndUnprunedDerivationsDrawTheSamePicture) {
    for (const std::string_view keys : {paper_grammar, koch_grammar}) {
        for (const char* more : {"zoom = 0", "zoom = 1\nfill = 0.3", "zoom = 0.5\nwind = 1"}) {
            const std::string common = fmt::format("{}depth = 7\n{}\n{}", white_lines, more, width_key(1.5));
            const PreparedScene every = line_scene("grammar", keys, common + "detail = 0");
            EXPECT_LT(cover_error(cover_of(line_scene("grammar", keys, common)), cover_of(every)), 0.12)
                << more;
            if (!std::string_view(more).ends_with("0.3")) {
                EXPECT_LT(
                    cover_error(cover_of(every),
                                reference_cover(traced(every), every.view(0, 0, line_picture.aspect()), 1.5)),
                    0.15)
                    << more;
            }
        }
    }
}

TEST_F(Lines, AFillHasTheAreaThatIsEnclosed) {
    const std::string faint = std::string(white_lines) + "width = 0.05\nfill = 1\n";
    const auto area_of = [&](const std::string& keys, double height) {
        const PreparedScene scene =
            line_scene("grammar", keys, faint + fmt::format("view.height = {}", height));
        return sum_of(cover_of(scene)) * std::pow(height / line_picture.height, 2);
    };
    const std::string snowflake =
        "axiom = 'S'\nrules = { S = 'LLL', L = 'LABL', A = 'LABL', B = 'LABL' }\ndepth = 30\n";
    EXPECT_NEAR(area_of(snowflake, 2.2), 1.6 * 0.75 * std::numbers::sqrt3, 0.03);
    EXPECT_NEAR(area_of(snowflake + "view.center = [0, 0]", 1e-9), 1.5e-18, 1e-24);
    EXPECT_EQ(area_of(snowflake + "view.center = [3, 0]", 1), 0);
    // Two squares apart, the second with a hole; and then a figure that encloses nothing.
    EXPECT_NEAR(area_of("axiom = 'F+F+F+F+ GG FFF+FFF+FFF+FFF+ G+G F-F-F-F'", 4), 9, 0.05);
    EXPECT_LT(area_of("axiom = 'F[+F]F[-F]F'", 4), 0.01);

    const Cover inland = cover_of(line_scene("grammar", snowflake, faint + "zoom = 9"));
    const auto mixed =
        std::ranges::count_if(inland, [](double cover) { return cover != 0 && cover < 0.999; });
    EXPECT_GT(std::ranges::count(inland, 0), 500);
    EXPECT_THAT(mixed, AllOf(testing::Gt(50), testing::Lt(1200)));
}

TEST_F(Lines, ColourAndWidthFollowPositionDepthSymbolAndPen) {
    const std::string two = "palette = ['#f00', '#00f']\nbrightness = 1\ndepth = 0\nview = { center = [1, "
                            "0.01], height = 1.28 }\n" +
                            width_key(3.5);
    const auto column = [](const Cover& cover, int x) {
        double sum = 0;
        for (int y = 0; y < line_picture.height; ++y) {
            sum += cover[y * line_picture.width + x];
        }
        return sum;
    };
    for (const char* keys :
         {"axiom = 'F[F]'\ncolor_by = 'depth'", "axiom = 'FD'\ncolor_by = 'symbol'", "axiom = 'C3FC9F'"}) {
        const Cover red = cover_of(line_scene("grammar", keys, two), 0);
        EXPECT_NEAR(column(red, 20), 3.5, 0.02) << keys;
        EXPECT_NEAR(column(red, 70), 0, 0.02) << keys;
    }
    const Cover red = cover_of(line_scene("grammar", "axiom = '@2F'", two), 0);
    EXPECT_GT(column(red, 10), column(red, 48) + 1);
    EXPECT_GT(column(red, 48), column(red, 86) + 0.3);
    const Cover tapered = cover_of(line_scene("grammar", "axiom = 'F[F]'\ntaper = 0.2", two), 3);
    EXPECT_NEAR(column(tapered, 20), 3.5, 0.02);
    EXPECT_NEAR(column(tapered, 70), 0.7, 0.02);
}

TEST_F(Lines, ALiveDraftIsCompleteAndRefinesToTheOfflinePicture) {
    constexpr Size size{640, 480};
    const PreparedScene scene = bundled_scene("dragon-curve", {"layer.1.depth=40", "layer.1.reveal=1"});
    offline.render_frame(scene, {size}, 0);
    const Picture8 expected = offline.picture8();
    gpu::Commands commands(device());
    Renderer renderer(kernels());
    const auto shown = [&] {
        gpu::Image picture;
        renderer.resolve(commands, {}, picture);
        return Picture8{size, commands.download<std::uint8_t>(picture)};
    };
    renderer.begin_frame(commands, scene, {size, 0, Purpose::live});
    for (int round = 0; round < 2; ++round) {
        renderer.accumulate(commands, {});
        EXPECT_LT(renderer.completion(), 1);
        EXPECT_NEAR(mean_light(shown()) / mean_light(expected), 1, 0.15);
    }
    while (renderer.completion() < 1) {
        EXPECT_FALSE(renderer.begin_frame(commands, scene, {size, 0, Purpose::live}));
        renderer.accumulate(commands, {.seconds = 0.05});
    }
    EXPECT_EQ(shown().channels, expected.channels);
}

TEST_F(Lines, EveryEntryOfTheCorpusRendersFramed) {
    const std::vector<Path> files = corpus_files("lsystem");
    if (files.empty()) {
        GTEST_SKIP() << no_corpus;
    }
    std::size_t count = 0;
    for (const Path& file : files) {
        const Source source = open_source(file);
        for (std::size_t i = 0; i < source.entries.size(); ++i, ++count) {
            const Cover cover =
                cover_of(load_entry(source, i, {"finish.glow=0", "layer.1.width=8"}).prepared, 3);
            Box used;
            for (int cell = 0; cell < std::ssize(cover); ++cell) {
                if (cover[cell] > 0.1) {
                    used.include(glm::ivec3(cell % line_picture.width, cell / line_picture.width, 0));
                }
            }
            EXPECT_THAT(
                std::max(2 * used.half().x / line_picture.width, 2 * used.half().y / line_picture.height),
                AllOf(testing::Gt(0.8), testing::Lt(0.96)))
                << file << source.entries[i].name;
        }
    }
    EXPECT_GT(count, 450U);
}

} // namespace
} // namespace fernlight::test
