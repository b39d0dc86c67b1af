#include "editing/jobs/net_analysis_job.hpp"
#include "models/petri/net_text.hpp"
#include "render/progressive_renderer.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/nets.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

TEST(NetAnalysisJob, ANewQueryCancelsAnEndlessOne) {
    NetAnalysisJob analysis_job;
    const petri::Rules rules = petri::rules_of(petri::parse_net("a -> b\nb -> a"));
    const NetAnalysisJob::Query endless{rules, {1'000'000'000, 0}, 1'000'000'000};
    ASSERT_TRUE(eventually(
        [&] { return analysis_job.poll(endless) == nullptr && analysis_job.states_so_far() > 1; }));
    const petri::Analysis* answer = nullptr;
    ASSERT_TRUE(eventually([&] { return (answer = analysis_job.poll({rules, {4, 0}, 100})) != nullptr; }));
    EXPECT_EQ(answer->states, 5);
}

class LiveNets : public OnDevice {};

TEST_F(LiveNets, TheOldPictureStaysUntilTheNewOneConvergesToTheOfflineRender) {
    constexpr Size size{96, 64};
    gpu::Commands commands(device());
    ProgressiveRenderer progressive(kernels(), 500);
    const auto shown = [&] {
        return Picture8{progressive.picture().size(), commands.download<std::uint8_t>(progressive.picture())};
    };
    const auto refined = [&](const PreparedScene& scene, std::uint64_t revision) {
        EXPECT_TRUE(eventually([&] {
            progressive.draw(commands, scene, revision, 0, size);
            return progressive.finished();
        }));
        return shown();
    };
    const Picture8 before = refined(scene_of(triangle_scene), 1);

    // Its games are too long for the first draft.
    const std::string slow =
        net_scene("escape", "a + n -> b\nb -> a", "start = { a = 1, n = 'x ^ y' }\nsupersample = 3\n");
    progressive.draw(commands, scene_of(slow), 2, 0, size);
    EXPECT_FALSE(progressive.finished());
    EXPECT_EQ(shown().channels, before.channels);

    OfflineRenderer offline(kernels());
    PreparedScene scene;
    for (std::uint64_t revision = 2; const char* colours : {"", "color_shift = 0.5"}) {
        scene = prepare(scene_of(slow + colours).scene, scene);
        offline.render_frame(scene, {size}, 1);
        EXPECT_EQ(refined(scene, revision++).channels, offline.picture8().channels) << colours;
    }
}

} // namespace
} // namespace fernlight::test
