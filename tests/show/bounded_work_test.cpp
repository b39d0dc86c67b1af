// Whatever is done to a show, the work that one frame asks of the device stays bounded.

#include "editing/layer_actions.hpp"
#include "scene/key_path.hpp"
#include "scene/keys.hpp"
#include "scene/modulation/modulator.hpp"
#include "show/show_renderer.hpp"
#include "support/device.hpp"
#include "support/show_harness.hpp"

namespace fernlight::test {
namespace {

/// A cue of every kind, and one of two layers.
constexpr std::string_view every_kind_show = R"(fade = 0.5
cue = [{ file = "fern" }, { file = "demo" }, { file = "astrolabe" }, { file = "blossom" }, { file = "firewheel" },
       { layer = [{ from = "enamel", supersample = 1 }] }, { layer = [{ from = "nacre", size = [32, 32], start_step = 0 }] },
       { file = "weed" }, { file = "koch" }, { file = "patchwork" }, { layer = [{ from = "fern" }, { from = "dragon" }] }]
)";

class BoundedWork : public OnDevice {
protected:
    static constexpr Size size{96, 60};
    static constexpr double frames_per_second = 200;

    /// Returns the points that the frame asked for.
    double frame(ShowHarness& playing) {
        const std::uint64_t before = show_renderer.total_samples();
        const FramePlan& plan = playing.step(1.0 / 30);
        show_renderer.draw(commands, plan, size, size, playing.context.now, playing.session.notices());
        const WorkBudget next = show_renderer.renderer_of(playing.session.focus()).remaining_budget({});
        EXPECT_LE(next.seconds, 1 / frames_per_second);
        return static_cast<double>(show_renderer.total_samples() - before);
    }

    static void look_away(ShowHarness& playing) {
        playing.session.edit_layer([](Layer& layer) { set_view(layer, {{1e6, 1e6}, 1}); });
    }

    static void do_something(ShowHarness& playing, Random& random) {
        Session& session = playing.session;
        const auto cues = session.show().cues.size();
        const std::vector<std::function<void()>> deeds{
            [&] { playing.osc("/cue", {1 + random.below(cues)}); },
            [&] { playing.osc("/preview", {random.below(cues + 1)}); },
            [&] { playing.osc("/crossfader", {random.between(0, 1)}); },
            [&] { playing.osc("/time", {std::pow(10, random.between(0, 8))}); },
            [&] { playing.osc("/frame"); },
            [&] { playing.osc("/undo"); },
            [&] { look_away(playing); },
            [&] { next_palette(session); },
            [&] { session.select_layer(random.below(2)); },
            [&] {
                const View view = session.shown().view(session.selected_layer(), 0, size.aspect());
                const double height = view.height * std::pow(10, random.between(-6, 3));
                session.edit_layer([&](Layer& layer) { set_view(layer, {view.center, height}); });
            },
            [&] { // Any number that moves without a rebuild, set or modulated.
                const Layer& layer = session.scene().layers[session.selected_layer()];
                const auto& rows =
                    layer.kind->tables[1 + random.below(layer.kind->tables.size() - 1)]->rows();
                const Parameter& row = rows[random.below(rows.size())];
                const std::string path = fmt::format("layer.{}.{}", session.selected_layer() + 1, row.key);
                if (row.type == Type::real && random.chance(0.5)) {
                    session.edit([&](Scene& scene) {
                        add_modulator(scene, path, static_cast<Wave>(random.below(8)));
                    });
                } else if (row.type == Type::real || row.type == Type::toggle) {
                    session.edit_layer([&](Layer& edited) {
                        const KeyPath key{&row, {}};
                        key.write_number(edited.settings, key.range().value_at(random.between(0, 1)));
                    });
                }
            }};
        deeds[random.below(deeds.size())]();
    }

    ShowRenderer show_renderer{kernels(), frames_per_second};
    gpu::Commands commands{device()};
};

TEST_F(BoundedWork, AnEmptyViewDoesNotChangeTheCostEstimate) {
    for (const char* scene : {"fern", "blossom", "paper-triangle"}) {
        ShowHarness playing(fmt::format("layer = [{{ from = '{}' }}]", scene));
        ASSERT_TRUE(eventually([&] { return frame(playing) > 0; }));
        QualityGovernor& governor = show_renderer.renderer_of(playing.session.focus()).governor();
        const double learned = governor.samples_per_second();
        for (int i = 0; i < 100; ++i) {
            playing.session.edit_layer([&](Layer& layer) { set_view(layer, {{1e6, 1e6 + i}, 1}); });
            ASSERT_LE(frame(playing), QualityGovernor::max_samples_per_frame);
        }
        EXPECT_EQ(governor.samples_per_second(), learned) << scene;
    }
}

TEST_F(BoundedWork, NoFrameAsksForMuchMoreThanTheDeviceHasDone) {
    // Three pictures can share a frame, and each may double.
    constexpr double max_growth = 6;
    constexpr double first_guess = 1e6;
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
        Random random(seed);
        ShowHarness playing(every_kind_show);
        double most_done = first_guess;
        for (int deed = 0; deed < 60; ++deed) {
            do_something(playing, random);
            for (std::size_t left = random.chance(0.1) ? 25 : 2; left > 0; --left) {
                const double asked = frame(playing);
                ASSERT_LE(asked, std::min(max_growth * most_done, 3 * QualityGovernor::max_samples_per_frame))
                    << "seed " << seed << ", deed " << deed;
                // Points that are out of view are skipped.
                const Scene& scene = playing.session.scene();
                const bool is_in_view = std::ranges::none_of(
                    scene.layers, [](const Layer& layer) { return layer.settings.has(keys::layer.center); });
                most_done = is_in_view ? std::max(most_done, asked) : most_done;
            }
        }
        EXPECT_GT(show_renderer.total_samples(), 0U);
    }
}

TEST(QualityGovernor, AnyMeasurementsLeaveItBoundedAndGrowingSlowly) {
    for_many_seeds([](Random& random) {
        QualityGovernor governor(random.between(1, 500));
        auto walked = static_cast<double>(governor.remaining_samples({}));
        governor.note_accumulating(governor.remaining_samples({}), 0.01);
        for (int frame = 0; frame < 300; ++frame) {
            governor.set_share(random.between(0.1, 1));
            const std::uint64_t samples = governor.remaining_samples({});
            ASSERT_LE(samples, QualityGovernor::max_samples_per_frame);
            ASSERT_LE(samples, QualityGovernor::max_growth * walked);
            const bool is_skipped = random.chance(0.3);
            governor.note_accumulating(samples, random.chance(0.9) ? 0 : std::pow(10, random.between(-9, 3)),
                                       is_skipped ? 0 : 1);
            walked = is_skipped ? walked : static_cast<double>(samples);
        }
    });
}

} // namespace
} // namespace fernlight::test
