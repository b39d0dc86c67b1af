#include "core/color.hpp"
#include "render/chaos/tone_mapper.hpp"
#include "render/plane.hpp"
#include "scene/keys.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"

namespace fernlight::test {
namespace {

/// At this size, a cell of the meter's grid is 2 × 2 pixels.
constexpr Size metered_size{192, 128};

/// Tone mapping as docs/rendering.md states it. `cells` holds summed colours and hits.
Plane reference_tone(const Plane& cells, const Tone& tone) {
    const auto sharp_share = [&](const Plane& from, int x, int y) {
        const double enough = (from.size() == cells.size() ? 16 : 8) * tone.smoothing;
        return glm::smoothstep(enough / 10, enough + 1e-3, from.block_sum(x, y).a);
    };
    const auto spilled = [&](const Plane& from) {
        return Plane(from.size().halved(),
                     [&](int x, int y) { return (1 - sharp_share(from, x, y)) * from.block_sum(x, y); });
    };
    const auto kept = [&](const Plane& from) {
        return Plane(from.size(),
                     [&](int x, int y) { return sharp_share(from, x / 2, y / 2) * from.at(x, y); });
    };
    const Plane sharp = kept(cells);
    const Plane soft = kept(spilled(cells));
    const Plane softer = spilled(spilled(cells));

    const Size grid = cells.size().halved();
    const auto hits_at = [&](int x, int y) {
        return x < grid.width && y < grid.height ? cells.block_sum(x, y).a : 0;
    };
    const glm::dvec4 sums =
        Plane(grid, [&](int x, int y) {
            const double coarse =
                hits_at(x, y) + hits_at(x + 1, y) + hits_at(x, y + 1) + hits_at(x + 1, y + 1);
            return glm::dvec4(hits_at(x, y), std::sqrt(hits_at(x, y)), std::sqrt(coarse) / 4, 0);
        }).sum();
    const double covered_pixels = 4 * sums.y * sums.y / sums.x;
    const double per_halving = std::clamp(std::pow(sums.y / sums.z, 2) / 4, 0.5, 1.0);
    const double thinning = std::pow(per_halving, std::log2(900.0 / cells.size().height));
    const double typical_hits =
        sums.x / covered_pixels * thinning / std::pow(per_halving, std::log2(900.0 / 64) / 2);

    return {cells.size(), [&](int x, int y) {
                const glm::ivec2 block(x / 2, y / 2);
                const glm::dvec4 sum = sharp.at(x, y) + soft.between((x + 0.5) / 2, (y + 0.5) / 2) / 4.0 +
                                       softer.between((block.x + 0.5) / 2, (block.y + 0.5) / 2) / 16.0;
                const double strength =
                    std::max(std::pow(thinning, 1.5), 0.3) *
                    std::pow(std::log1p(10 * sum.a / typical_hits) / std::log(11), 1.7 * tone.contrast);
                const glm::dvec3 root = glm::dvec3(sum) / std::max(sum.a, 1e-9);
                return glm::dvec4(0.8 * tone.brightness * strength * root * root, std::min(strength, 1.0));
            }};
}

class Passes : public OnDevice {
protected:
    /// Writes sums into a histogram as the walkers' adds would have left them.
    Plane tone_mapped(const Plane& cells, const Tone& tone) {
        std::vector<std::uint16_t> low;
        std::vector<std::uint32_t> carries;
        for (int cell = 0; cell < static_cast<int>(cells.size().area()); ++cell) {
            const glm::dvec4 sums =
                cells.at(cell % cells.size().width, cell / cells.size().width) * glm::dvec4(255, 255, 255, 1);
            std::uint64_t running = 0;
            for (int channel = 0; channel < 4; ++channel) {
                running = (running >> 16U) + static_cast<std::uint64_t>(std::llround(sums[channel]));
                low.push_back(static_cast<std::uint16_t>(running));
                carries.push_back(static_cast<std::uint32_t>(running >> 16U));
            }
        }
        const Histogram histogram(device(), cells.size(), device().info().max_buffer_bytes);
        commands.upload(histogram.bands().front().cells, low);
        commands.upload(histogram.bands().front().carries, carries);
        return Plane::download(commands, ToneMapper(kernels()).resolve(commands, histogram, tone));
    }

    Plane finished(const Plane& canvas, Output output) {
        gpu::Image picture;
        PostProcessor(kernels()).finish(commands, canvas.upload(device(), commands), settings, output,
                                        picture);
        const int width = canvas.size().width;
        if (output.encoding == Encoding::srgb8) {
            const auto levels = commands.download<glm::u8vec4>(picture);
            return {canvas.size(), [&](int x, int y) { return glm::dvec4(levels[y * width + x]) / 255.0; }};
        }
        const auto floats = commands.download<glm::vec4>(picture);
        return {canvas.size(), [&](int x, int y) { return floats[y * width + x]; }};
    }

    gpu::Commands commands{device()};
    Settings settings;
    Random random{1};
};

TEST_F(Passes, ToneMappingMatchesTheReference) {
    // Empty, sparse and dense regions, and a few pixels whose sums have overflowed.
    const Plane cells(metered_size, [&](int x, int y) {
        const double typical = (x / 9 + y / 7) % 3 == 0 ? 0 : std::exp2(x / 24.0 - 2);
        const double hits =
            random.chance(0.001) ? 300000 : std::floor(typical * random.between(0, 2) + random.unit());
        return hits * glm::dvec4(x / 255.0, y / 255.0, 0.8, 1);
    });
    for (const Tone& tone : {Tone{}, Tone{2, 0.7, 3}, Tone{0.5, 1.5, 0}}) {
        EXPECT_LT(tone_mapped(cells, tone).error_from(reference_tone(cells, tone), 0.005), 0.01);
    }
}

TEST_F(Passes, AnEvenFieldHasTheSameLightAtAnyDensityAndSize) {
    for (const Size size : {Size{36, 20}, Size{500, 300}}) {
        for (const double hits : {1, 5, 100000}) {
            const Plane light =
                tone_mapped({size, [&](int, int) { return hits * glm::dvec4(1, 0, 0, 1); }}, {});
            EXPECT_LT(light.error_from({size, [](int, int) { return glm::dvec4(0.8, 0, 0, 1); }}, 0), 0.03);
        }
    }
}

TEST_F(Passes, AnEmptyHistogramIsDark) {
    EXPECT_EQ(tone_mapped({{8, 8}, [](int, int) { return glm::dvec4(0); }}, {}).sum(), glm::dvec4(0));
}

TEST_F(Passes, GlowAddsItsShareOfLightOverTheSameWidthAtAnySize) {
    settings.set(keys::finish.glow, 0.5);
    std::vector<double> widths;
    for (const int side : {256, 600}) {
        const auto radius = [&](int x, int y) {
            return std::hypot(x + 0.5 - side / 2.0, y + 0.5 - side / 2.0) / side;
        };
        const Plane spot({side, side},
                         [&](int x, int y) { return glm::dvec4(radius(x, y) < 0.02 ? 4 : 0, 0, 0, 0); });
        const Plane lit = finished(spot, {Encoding::linear});
        EXPECT_NEAR(lit.sum().r / spot.sum().r, 1.5, 0.03);
        widths.push_back(
            Plane(lit.size(), [&](int x, int y) { return radius(x, y) * (lit.at(x, y) - spot.at(x, y)); })
                .sum()
                .r /
            spot.sum().r);
    }
    EXPECT_NEAR(widths[0] / 0.5, settings.real(keys::finish.glow_radius), 0.005);
    EXPECT_NEAR(widths[1] / widths[0], 1, 0.15);
}

TEST_F(Passes, FinishingMatchesTheReference) {
    settings.set(keys::finish.glow, 0);
    settings.set(keys::finish.exposure, 1);
    settings.set(keys::finish.background, "#204060");
    const Plane canvas({70, 9},
                       [](int x, int y) { return glm::dvec4(x / 16.0, x / 64.0, y / 32.0, y / 8.0); });
    const Plane expected(canvas.size(), [&](int x, int y) {
        glm::dvec3 light = 2.0 * glm::dvec3(canvas.at(x, y));
        const double peak = std::max({light.r, light.g, light.b});
        const double fitted = peak <= 0.6 ? peak : 1 - 0.16 / (peak - 0.2);
        if (peak > 0) {
            light = fitted * glm::mix(light / peak, glm::dvec3(1), 1 - 9 / (9 + std::pow(peak - fitted, 2)));
        }
        const double cover = std::max(canvas.at(x, y).a, fitted);
        return glm::dvec4(
            srgb_from_linear(light + (1 - cover) * linear_from_srgb(glm::dvec3(32, 64, 96) / 255.0)), 1);
    });
    EXPECT_LT(finished(canvas, {Encoding::srgb_float}).error_from(expected, 0), 1e-3);
    EXPECT_LT(finished(canvas, {Encoding::srgb8}).error_from(expected, 0), 2.0 / 255);
    EXPECT_EQ(finished(canvas, {Encoding::linear, true}).at(64, 8), glm::dvec4(8, 2, 0.5, 1));
    EXPECT_EQ(finished(canvas, {Encoding::srgb8, true}).at(0, 0), glm::dvec4(0));
}

TEST_F(Passes, DitherKeepsLevelsBetweenTheSteps) {
    const glm::dvec3 wanted = glm::dvec3(0, 20.25, 100.6) / 255.0;
    settings.set(keys::finish.background, Value::list_of({wanted.r, wanted.g, wanted.b}));
    const glm::dvec4 mean = finished({{64, 64}, [](int, int) { return glm::dvec4(0); }}, {}).sum() / 4096.0;
    EXPECT_EQ(mean.r, 0);
    EXPECT_LT(255 * glm::distance(glm::dvec3(mean), wanted), 0.03);
}

} // namespace
} // namespace fernlight::test
