#include "editing/jobs/learning_job.hpp"
#include "editing/session.hpp"
#include "scene/lines/rgs_layer.hpp"
#include "support/checks.hpp"

namespace fernlight::test {
namespace {

Tutor::Outcome outcome_of(Tutor& tutor) {
    std::optional<Tutor::Outcome> outcome;
    EXPECT_TRUE(eventually([&] { return (outcome = tutor.poll()).has_value(); }));
    return outcome.value_or(Tutor::Outcome());
}

TEST(Tutor, LearnsInTheBackgroundAndTheSessionAdoptsTheResult) {
    Tutor tutor;
    tutor.start(source_folder() / "examples/stone.jpg");
    tutor.start(source_folder() / "examples/frond.svg");
    const Tutor::Outcome outcome = outcome_of(tutor);
    ASSERT_EQ(outcome.problem, "");
    EXPECT_FALSE(outcome.input.channels.empty());

    Session session(SceneRequest{{"fern", ""}, {}});
    session.adopt(outcome.prepared, outcome.file);
    EXPECT_EQ(session.shown().scene.layers.front().kind, &rgs_kind());
    EXPECT_TRUE(session.modified());
    session.undo();
    EXPECT_EQ(session.origin().file, "fern");
}

TEST(Tutor, CancelsReportsFailuresAndKnowsASceneWhenItSeesOne) {
    Tutor tutor;
    tutor.start(source_folder() / "examples/stone.jpg");
    tutor.cancel();
    EXPECT_TRUE(eventually([&] {
        EXPECT_FALSE(tutor.poll());
        return !tutor.busy();
    }));
    const ScratchFolder folder;
    tutor.start(put(folder / "a.csv", "0,0,1,0\n0,1,2,1\n0,2,3,2"));
    EXPECT_THAT(outcome_of(tutor).problem, HasSubstr("a.csv: the drawing is not self-similar"));
    tutor.start(source_folder() / "tests/formats/saved/format-1.png");
    EXPECT_TRUE(outcome_of(tutor).holds_scene);
}

} // namespace
} // namespace fernlight::test
