#include "formats/gallery.hpp"
#include "formats/load.hpp"
#include "formats/save.hpp"
#include "scene/arrangement.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/show/keys.hpp"
#include "support/show_harness.hpp"

#include <set>

namespace fernlight::test {
namespace {

class ShowFile : public testing::Test {
protected:
    LoadedShow load_text(std::string_view toml, const std::vector<std::string>& overrides = {}) const {
        return load_show({{put(folder / "set.toml", toml), ""}, overrides});
    }

    ScratchFolder folder;
};

TEST_F(ShowFile, CuesImportScenesAndLayersAndOverrideTheirKeys) {
    put(folder / "mine.toml", "finish = { glow = 1, exposure = 1 }\n[[layer]]\nfrom = 'fern'\ncontrast = 2");
    const LoadedShow loaded =
        load_text("bars = 2\n[[cue]]\nfile = 'mine.toml'\nbars = 3\nfinish.glow = 0.5\n"
                  "[[cue.layer]]\nfrom = 'koch'\nopacity = 0.5\n[[cue]]\nfile = 'dragon'");
    const Show& show = loaded.show;
    const Scene& scene = *show.cues[0].scene;
    EXPECT_EQ(show.cues[0].title(), "mine");
    EXPECT_EQ(scene.settings.real(keys::finish.glow), 0.5);
    EXPECT_EQ(scene.settings.real(keys::finish.exposure), 1);
    EXPECT_EQ(scene.layers.at(0).settings.real(keys::light.contrast), 2);
    EXPECT_EQ(scene.layers.at(1).kind->name, "rgs");
    EXPECT_EQ(show.beats_of(show.cues[0]), 12);
    EXPECT_EQ(show.beats_of(show.cues[1]), 8);
    EXPECT_EQ(loaded.files.size(), 2);
    EXPECT_EQ(load_scene({{folder / "set.toml", "2"}, {}}).title, "Dragon");
}

TEST_F(ShowFile, ABrokenCueIsReportedSkippedAndSavedAsItWasWritten) {
    const LoadedShow loaded = load_text(
        "[[cue]]\nfile = 'gone.toml'\n[[cue]]\nfile = 'fern'\n[[cue]]\nfile = 'fern'\n'bad key' = 1\n"
        "[[cue]]\n[[cue.layer]]\nkind = 'ifs'\nmaps = [[2, 0, 0, 2, 0, 0, 1]]\n[[cue]]\nfile = 'set.toml'");
    ASSERT_EQ(loaded.warnings.size(), 4);
    EXPECT_THAT(loaded.warnings[0].what(),
                AllOf(HasSubstr("set.toml:2: cue 1 is skipped"), HasSubstr("gone.toml")));
    EXPECT_THAT(loaded.warnings[1].what(), HasSubstr("set.toml:7: cue 3 is skipped: unknown key 'bad key'"));
    EXPECT_THAT(loaded.warnings[2].what(),
                HasSubstr("set.toml:11: cue 4 is skipped: the system is not contractive"));
    EXPECT_EQ(loaded.show.neighbour_of(loaded.show.cues[1].id, 1), loaded.show.cues[1].id);
    EXPECT_TRUE(load_text(toml_from_show(loaded.show)).show == loaded.show);
}

TEST_F(ShowFile, AMistakeThatAffectsTheWholeShowIsAnError) {
    std::string many;
    for (std::size_t i = 0; i <= max_cues; ++i) {
        many += "[[cue]]\n";
    }
    for (const auto& [toml, message] :
         {std::pair<std::string, const char*>(many,
                                              "set.toml:65: there are 65 of [[cue]], and the limit is 64"),
          {"[cue]\nfile = 'fern'", "double brackets"},
          {"cue = []", "no cues"},
          {"[[cue]]\nfile = 3", "set.toml:2: no cue can be played"},
          {four_cues("autopliot = 'order'"),
           "set.toml:1: unknown key 'autopliot'; did you mean 'autopilot'?"},
          {four_cues("[[binding]]\nnumber = 1"), "needs a target"},
          {four_cues("format = 2"), "update Fernlight"}}) {
        EXPECT_THAT(error_of([&] { load_text(toml); }), HasSubstr(message));
    }
}

TEST_F(ShowFile, OverridesReachTheShowOneCueOrAll) {
    const Show show = load_text(four_cues(), {"tempo=90", "cue.2.fade=1", "cue.2.finish.glow=1",
                                              "layer.1.contrast=2", "seed=7"})
                          .show;
    EXPECT_EQ(show.tempo(), 90);
    EXPECT_EQ(show.fade_beats_of(show.cues[1]), 1);
    EXPECT_EQ(show.cues[1].scene->settings.real(keys::finish.glow), 1);
    EXPECT_EQ(show.cues[3].scene->layers[0].settings.real(keys::light.contrast), 2);
    EXPECT_EQ(show.cues[2].scene->settings.integer(keys::scene.seed), 7);
    EXPECT_THAT(error_of([&] { load_text(four_cues(), {"cue.5.fade=1"}); }), HasSubstr("from 1 to 4"));
    EXPECT_THAT(error_of([&] { load_text(four_cues(), {"layer.1.nothing=1"}); }), HasSubstr("unknown key"));
}

TEST_F(ShowFile, BindingsFollowTheirCues) {
    Show show =
        load_text(
            four_cues(
                "binding = [{ target = 'cue.1.launch' }, { target = 'cue.4' }, { target = 'cue.2.launch' }]"))
            .show;
    swap_cues(show, 0, 2);
    remove_cue(show, 1);
    ASSERT_EQ(show.bindings.size(), 2);
    EXPECT_EQ(show.bindings[0].text(keys::binding.target), "cue.2.launch");
    EXPECT_EQ(show.bindings[1].text(keys::binding.target), "cue.3");
}

TEST_F(ShowFile, TheDemoShowHasEveryLayerKind) {
    const LoadedShow tour = load_show({{std::string(demo_show), ""}, {}});
    EXPECT_TRUE(tour.warnings.empty());
    std::set<const LayerKind*> kinds;
    for (const PreparedScene& cue : tour.prepared) {
        std::ranges::transform(cue.scene.layers, std::inserter(kinds, kinds.end()), &Layer::kind);
    }
    EXPECT_EQ(kinds.size(), layer_kinds().size());
}

/// Like the others in `saved/`, this file is never edited.
TEST_F(ShowFile, FormatOneReadsBackUnchanged) {
    const Path path = source_folder() / "tests/formats/saved/format-1-show.toml";
    const LoadedShow loaded = load_show({{path, ""}, {}});
    EXPECT_TRUE(loaded.warnings.empty());
    EXPECT_EQ(toml_from_show(loaded.show), read_text_file(path));
}

} // namespace
} // namespace fernlight::test
