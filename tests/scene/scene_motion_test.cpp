#include "formats/load.hpp"
#include "scene/effects/mirror.hpp"
#include "scene/keys.hpp"
#include "scene/modulation/modulator.hpp"
#include "scene/scene_motion.hpp"
#include "support/checks.hpp"

namespace fernlight::test {
namespace {

PreparedScene scene_of_parts(std::string_view layers, std::string_view modulators = "") {
    const ScratchFolder folder;
    const std::string text = fmt::format("layer = [{}]\nmodulator = [{}]", layers, modulators);
    return load_scene({{put(folder / "a.toml", text), ""}, {}}).prepared;
}

std::string morph_of_seconds(double seconds, std::string_view more = "") {
    return fmt::format(
        "{{ kind = 'morph', seconds = {}, nodes = [{{ file = 'fern' }}, {{ file = 'oak' }}]{} }}",
        seconds / 2, more);
}

TEST(SceneMotion, ALoopLastsTheCommonPeriodOfAllParts) {
    for (const auto& [prepared, seconds] : std::vector<std::pair<PreparedScene, double>>{
             {scene_of_parts(morph_of_seconds(5)), 5},
             {scene_of_parts(morph_of_seconds(500)), 500},
             {scene_of_parts(morph_of_seconds(6) + "," + morph_of_seconds(4)), 12},
             {scene_of_parts(morph_of_seconds(6) + "," + morph_of_seconds(4.01, ", mute = true")), 6},
             {scene_of_parts(morph_of_seconds(5), "{ target = 'grade.hue', source = 'saw', beats = 4 }"), 10},
             {scene_of_parts(morph_of_seconds(5), "{ target = 'grade.hue', source = 'bass' }"), 5},
             {scene_of_parts("{ from = 'fern' }", "{ target = 'grade.hue', seconds = 3 }"), 6},
             {scene_of_parts("{ from = 'paper-triangle', seconds = 3 }",
                             "{ target = 'layer.1.sway', seconds = 2 }"),
              6},
             {scene_of_parts(
                  "{ from = 'fern' }",
                  "{ target = 'grade.hue', seconds = 3 }, { target = 'finish.glow', seconds = 5 }"),
              15}}) {
        const Motion motion = prepared.motion();
        EXPECT_TRUE(motion.repeats) << seconds;
        EXPECT_DOUBLE_EQ(motion.duration, seconds);
        EXPECT_EQ(why_no_loop(prepared), "");
    }
}

TEST(SceneMotion, EveryModulatorIsBackWhereItStartedAfterALoop) {
    for_many_seeds([](Random& random) {
        std::string modulators;
        for (const char* source : {"sine", "triangle", "envelope"}) {
            modulators +=
                fmt::format("{{ target = 'mirror.angle', amount = 30, source = '{}', beats = {} }},", source,
                            1 + random.below(6));
        }
        const PreparedScene prepared = scene_of_parts("{ from = 'koch', wind = 1, seconds = 3 }", modulators);
        const auto angle_at = [&](double time) {
            return modulated(prepared.scene, {time, 2 * time}).settings.real(keys::mirror.angle);
        };
        ASSERT_TRUE(prepared.motion().repeats);
        EXPECT_NEAR(std::remainder(prepared.motion().duration, 3), 0, 1e-9);
        EXPECT_NEAR(angle_at(0.3 + prepared.motion().duration), angle_at(0.3), 1e-6);
    });
}

TEST(SceneMotion, ThePartThatPreventsALoopIsNamed) {
    const std::string five = morph_of_seconds(5);
    for (const auto& [prepared, cause] : std::vector<std::pair<PreparedScene, std::string>>{
             {scene_of_parts(five + "," + morph_of_seconds(4.01)),
              "layer 1 (5 s), layer 2 (4.01 s) do not meet"},
             {scene_of_parts(five, "{ target = 'grade.hue', seconds = 300 }"), "modulator 1 (300 s)"},
             {scene_of_parts(five, "{ target = 'grade.hue', source = 'noise' }"),
              "modulator 1 never repeats"},
             {scene_of_parts(five, "{ target = 'grade.hue', loop = false }"), "modulator 1 plays once"},
             {scene_of_parts(five, "{ target = 'layer.1.seconds' }"), "modulator 1 moves a speed"},
             {scene_of_parts(five + ", { from = 'nacre', seconds = 5 }"), "layer 2 never repeats"}}) {
        EXPECT_THAT(why_no_loop(prepared), HasSubstr(cause));
        EXPECT_EQ(prepared.motion().duration, 5);
    }
    EXPECT_EQ(why_no_loop(scene_of_parts("{ from = 'nacre' }")), "");
}

TEST(SceneMotion, ItLastsToTheLastKeyframe) {
    const std::string once = morph_of_seconds(4, ", loop = 'once'");
    for (const std::string& layer : {once, morph_of_seconds(3), std::string("{ from = 'fern' }")}) {
        for (const char* timing : {"seconds = 9, loop = false", "seconds = 1, loop = false", "seconds = 9"}) {
            const std::string keys = fmt::format(
                "{{ target = 'grade.hue', source = 'keys', keys = [[0, 0], [9, 1]], {} }}", timing);
            EXPECT_EQ(scene_of_parts(layer, keys).motion().duration, 9) << layer << timing;
        }
    }
    const PreparedScene in_beats = scene_of_parts(
        once, "{ target = 'grade.hue', source = 'keys', keys = [[0, 0], [14, 1]], loop = false }");
    EXPECT_EQ(in_beats.motion().duration, 7);
    EXPECT_EQ(why_no_loop(in_beats), "");
}

TEST(SceneMotion, PhasesAreChecked) {
    EXPECT_THAT(error_of([] { scene_of_parts("{ from = 'demo', phases = { lop = 1 } }"); }),
                HasSubstr("a.toml:1: unknown phase 'lop'; did you mean 'loop'?"));
    EXPECT_THAT(error_of([] { scene_of_parts("{ from = 'demo', phases = { loop = nan } }"); }),
                HasSubstr("'loop' must be a number"));
}

} // namespace
} // namespace fernlight::test
