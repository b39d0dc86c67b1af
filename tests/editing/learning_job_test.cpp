#include "editing/jobs/learning_job.hpp"
#include "editing/session.hpp"
#include "scene/lines/rgs_layer.hpp"
#include "support/checks.hpp"

namespace fernlight::test {
namespace {

LearningJob::Outcome outcome_of(LearningJob& learning_job) {
    std::optional<LearningJob::Outcome> outcome;
    EXPECT_TRUE(eventually([&] { return (outcome = learning_job.poll()).has_value(); }));
    return outcome.value_or(LearningJob::Outcome());
}

TEST(LearningJob, LearnsInTheBackgroundAndTheSessionOpensTheResult) {
    LearningJob learning_job;
    learning_job.start(source_folder() / "examples/stone.jpg");
    learning_job.start(source_folder() / "examples/frond.svg");
    const LearningJob::Outcome outcome = outcome_of(learning_job);
    ASSERT_EQ(outcome.problem, "");
    EXPECT_FALSE(outcome.input.channels.empty());

    Session session(SceneRequest{{"fern", ""}, {}});
    session.open_learned(outcome.prepared, outcome.file);
    EXPECT_EQ(session.shown().scene.layers.front().kind, &rgs_kind());
    EXPECT_TRUE(session.modified());
    session.undo();
    EXPECT_EQ(session.origin().file, "fern");
}

TEST(LearningJob, CancelsReportsFailuresAndRecognisesAPngThatHoldsAScene) {
    LearningJob learning_job;
    learning_job.start(source_folder() / "examples/stone.jpg");
    learning_job.cancel();
    EXPECT_TRUE(eventually([&] {
        EXPECT_FALSE(learning_job.poll());
        return !learning_job.busy();
    }));
    const ScratchFolder folder;
    learning_job.start(put(folder / "a.csv", "0,0,1,0\n0,1,2,1\n0,2,3,2"));
    EXPECT_THAT(outcome_of(learning_job).problem, HasSubstr("a.csv: the drawing is not self-similar"));
    learning_job.start(source_folder() / "tests/formats/saved/format-1.png");
    EXPECT_TRUE(outcome_of(learning_job).holds_scene);
}

} // namespace
} // namespace fernlight::test
