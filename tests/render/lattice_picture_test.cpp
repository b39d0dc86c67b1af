#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/lattices.hpp"
#include "support/systems.hpp"

#include <glm/gtc/type_ptr.hpp>

#include <set>

namespace fernlight::test {
namespace {

class LatticePictures : public OnDevice {
protected:
    static constexpr Size side{24, 24};

    static std::string scene_with(const std::string& keys, Size size = side) {
        return lattice_scene(published_sets()[2].genes, size, "start_step = 60\n" + keys);
    }

    static std::vector<glm::vec4> light_of(const std::string& scene, Size size, double time = 0) {
        OfflineRenderer offline(kernels());
        offline.render_frame(scene_of(scene), {size, time}, 1);
        const std::vector<float> channels = offline.linear_picture(true).channels;
        std::vector<glm::vec4> pixels;
        for (std::size_t i = 0; i < channels.size(); i += 4) {
            pixels.push_back(glm::make_vec4(&channels[i]));
        }
        return pixels;
    }

    /// Returns each pixel's level, from 0 to 1. A palette from black to white is even in Oklab, whose
    /// lightness is a cube root.
    static std::vector<double> levels_of(const std::string& keys, Size size, double time = 0,
                                         Size cells = side) {
        std::vector<double> levels;
        const std::string plain = "palette = ['#000', '#fff']\nfade = 0\nrelief = 0\n";
        for (const glm::vec4& pixel : light_of(scene_with(plain + keys, cells), size, time)) {
            levels.push_back(std::cbrt(pixel.y / 0.8));
        }
        return levels;
    }

    /// The largest distance of the levels from the straight line that fits them best, where they are not
    /// clipped.
    static double linear_fit_error(const std::vector<double>& levels,
                                   const std::function<double(int)>& expected) {
        std::vector<glm::dvec2> points;
        glm::dvec2 sum(0);
        for (int i = 0; i < std::ssize(levels); ++i) {
            if (levels[i] > 0.05 && levels[i] < 0.97) {
                sum += points.emplace_back(expected(i), levels[i]);
            }
        }
        EXPECT_GT(points.size(), levels.size() * 3 / 4);
        const glm::dvec2 mean = sum / static_cast<double>(points.size());
        glm::dvec2 moments(0);
        for (const glm::dvec2& point : points) {
            moments += (point.x - mean.x) * (point - mean);
        }
        EXPECT_GT(moments.y, 0);
        double largest = 0;
        for (const glm::dvec2& point : points) {
            largest =
                std::max(largest, std::abs(point.y - mean.y - (point.x - mean.x) * moments.y / moments.x));
        }
        return largest;
    }

    /// The cubic B-spline through `value` at whole positions, which are clamped at the edge.
    static double spline(const std::function<double(int, int)>& value, Size size, glm::dvec2 place) {
        const auto weight = [](double away) {
            return (std::pow(std::max(2 - std::abs(away), 0.0), 3) -
                    4 * std::pow(std::max(1 - std::abs(away), 0.0), 3)) /
                   6;
        };
        double sum = 0;
        for (int y = static_cast<int>(place.y) - 2; y <= place.y + 2; ++y) {
            for (int x = static_cast<int>(place.x) - 2; x <= place.x + 2; ++x) {
                sum += weight(x + 0.5 - place.x) * weight(y + 0.5 - place.y) *
                       value(std::clamp(x, 0, size.width - 1), std::clamp(y, 0, size.height - 1));
            }
        }
        return sum;
    }
};

TEST_F(LatticePictures, SmoothIsASplineThroughTheBlendOfTwoFrames) {
    const ReferenceLattice earlier = cells_of(kernels(), scene_with(""), 0);
    const ReferenceLattice later = cells_of(kernels(), scene_with(""), 0.25);
    for (int substance = 0; substance < 3; ++substance) {
        const double amount = substance == 2 ? 0 : 0.4;
        const auto blend = [&](int x, int y) {
            return glm::mix(earlier.at(x, y), later.at(x, y), amount)[substance];
        };
        const std::string keys =
            fmt::format("equalize = 0\nshow = 'x{}'\nblend = {}", substance + 1, amount > 0);
        EXPECT_LT(linear_fit_error(levels_of(keys, {60, 60}, 0.1),
                                   [&](int i) {
                                       return spline(blend, side,
                                                     (glm::dvec2(glm::ivec2(i % 60, i / 60)) + 0.5) * 0.4);
                                   }),
                  0.004)
            << substance;
    }
}

TEST_F(LatticePictures, CellsSmallerThanAPixelAreAveraged) {
    const ReferenceLattice cells = cells_of(kernels(), scene_with("", {48, 48}));
    const auto block = [&](int x, int y) {
        return cells.at(2 * x, 2 * y).x + cells.at(2 * x + 1, 2 * y).x + cells.at(2 * x, 2 * y + 1).x +
               cells.at(2 * x + 1, 2 * y + 1).x;
    };
    const auto inner = [&](int i) {
        return spline(block, side, glm::dvec2(glm::ivec2(i % 20, i / 20)) + 2.5);
    };
    EXPECT_LT(linear_fit_error(levels_of("equalize = 0\nview.height = 40", {20, 20}, 0, {48, 48}), inner),
              0.004);
}

TEST_F(LatticePictures, EqualizingSpreadsTheLevelsAndKeepsTheirOrder) {
    const std::vector<double> plain = levels_of("equalize = 0", {96, 96}, 0, {96, 96});
    const std::vector<double> spread = levels_of("equalize = 1", {96, 96}, 0, {96, 96});
    const auto unevenness = [](std::vector<double> levels) {
        std::ranges::sort(levels);
        double largest = 0;
        for (std::size_t i = 0; i < levels.size(); ++i) {
            largest = std::max(
                largest, std::abs(levels[i] - static_cast<double>(i) / static_cast<double>(levels.size())));
        }
        return largest;
    };
    EXPECT_LT(unevenness(spread), 0.7 * unevenness(plain));
    for (std::size_t i = 1; i < plain.size(); ++i) {
        ASSERT_GE((plain[i] - plain[i - 1]) * (spread[i] - spread[i - 1]), 0) << i;
    }
}

TEST_F(LatticePictures, SlopesThatFaceTheLightAreBrighter) {
    constexpr Size size{96, 96};
    const std::vector<double> levels = levels_of("", size);
    const std::vector<glm::vec4> lit =
        light_of(scene_with("palette = ['#fff']\nfade = 0\nlight_angle = 90"), size);
    int steep = 0;
    for (int i = size.width; i < (size.height - 1) * size.width; ++i) {
        const double downward = levels[i + size.width] - levels[i - size.width];
        if (std::abs(downward) > 0.03 && std::abs(levels[i + 1] - levels[i - 1]) < std::abs(downward) / 2) {
            ++steep;
            EXPECT_EQ(lit[i].y > 0.8, downward > 0) << i;
        }
    }
    EXPECT_GT(steep, 200);
}

TEST_F(LatticePictures, CrispCellsHaveOneShuffledColourForEachOf128Levels) {
    const ReferenceLattice cells = cells_of(kernels(), scene_with(""));
    const auto light = light_of(scene_with("style = 'cells'\npalette = ['#444', '#fff']"), {72, 72}, 0.1);
    std::map<int, float> colors;
    for (int i = 0; i < 72 * 72; ++i) {
        const auto level = static_cast<int>(128 * cells.at(i % 72 / 3, i / 72 / 3).x / 0.15);
        ASSERT_NEAR(colors.try_emplace(level, light[i].y).first->second, light[i].y, 5e-4) << i;
    }
    std::vector<float> in_order;
    std::ranges::transform(colors, std::back_inserter(in_order),
                           [](const auto& pair) { return pair.second; });
    EXPECT_EQ(std::set(in_order.begin(), in_order.end()).size(), colors.size());
    EXPECT_FALSE(std::ranges::is_sorted(in_order));

    const glm::vec3 mixed = light_of(scene_with("style = 'cells'\nshow = 'rgb'"), side)[30];
    EXPECT_LT(glm::distance(glm::dvec3(mixed), glm::pow(cells.at(6, 1) / 0.15, glm::dvec3(2.2))), 1e-3);
}

TEST_F(LatticePictures, TilesRepeatAndAFrameIsCutSmoothly) {
    for (const char* style : {"style = 'smooth'\n", "style = 'cells'\n"}) {
        const auto tiles = light_of(scene_with(style + std::string("tile = true\nterraces = 5")), {120, 48});
        for (int i = 0; i < 120 * 48; ++i) {
            ASSERT_LT(glm::distance(tiles[i], tiles[i % 120 < 48 ? i : i - 48]), 0.02) << style << i;
        }
        EXPECT_EQ(light_of(scene_with(style), {120, 48})[10], glm::vec4(0));
    }
    const auto disc = light_of(scene_with("frame = 'round'\nview.height = 32\nbrightness = 0.05"), {64, 64});
    for (int i = 0; i < 64 * 64; ++i) {
        const double radius = glm::length(glm::dvec2(glm::ivec2(i % 64, i / 64)) - 31.5);
        ASSERT_NEAR(disc[i].w, std::clamp(24.5 - radius, 0.0, 1.0), 0.002) << i;
    }
}

TEST_F(LatticePictures, ExtremeViewsAndLatticesGiveFinitePixels) {
    for (const char* view :
         {"view.height = 1e30", "view.height = 1e-30", "view.center = [1e30, -1e30]", ""}) {
        for (const char* keys :
             {"\nterraces = 1\ntile = true", "\nframe = 'polygon'\nrim = 0", "\nstyle = 'cells'"}) {
            for (const glm::vec4& pixel : light_of(scene_with(view + std::string(keys), {1, 3}), {9, 7})) {
                ASSERT_TRUE(std::isfinite(glm::length(pixel))) << view << keys;
            }
        }
    }
}

} // namespace
} // namespace fernlight::test
