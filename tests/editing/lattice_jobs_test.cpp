#include "editing/jobs/background_evaluator.hpp"
#include "editing/jobs/background_renderer.hpp"
#include "editing/jobs/lattice_breeder.hpp"
#include "editing/jobs/parameter_map.hpp"
#include "editing/jobs/thumbnail_renderer.hpp"
#include "render/progressive_renderer.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/lattices.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

/// Computes a score directly from two genes, so that a test knows the answer.
struct FakeEvaluator final : lattice::Evaluator {
    std::vector<int> paper_scores(std::span<const lattice::Reaction> reactions) override {
        if (broken) {
            fail("the device is lost");
        }
        std::vector<int> scores(reactions.size());
        std::ranges::transform(reactions, scores.begin(),
                               [](const lattice::Reaction& one) { return score_at(one.b, one.alpha[0].x); });
        return scores;
    }

    std::vector<lattice::Observation> observe(const lattice::Experiment& experiment,
                                              std::span<const lattice::Reaction> reactions) override {
        return {reactions.size(), lattice::Observation(experiment.checkpoints.size())};
    }

    static int score_at(double b, double alpha) {
        return static_cast<int>(std::floor(b) + 2 * std::floor(std::abs(alpha))) % 4;
    }

    std::atomic<bool> broken = false;
};

void finish_work(LatticeBreeder& breeder) {
    ASSERT_TRUE(eventually([&] {
        breeder.update();
        return breeder.waiting().empty();
    }));
}

TEST(LatticeBreeder, KeepsFavouritesAndBreedsTheirChildren) {
    FakeEvaluator evaluator;
    LatticeBreeder breeder(evaluator, 4);
    breeder.search(search::Objective::ornament, 1);
    breeder.search(search::Objective::symmetric, 1);
    finish_work(breeder);
    const auto genes_in = [&](std::size_t slot) {
        return breeder.slots()[slot].result.value_or(LatticeResult()).outcome.genes;
    };
    const lattice::Genes parent = genes_in(2);
    ASSERT_EQ(parent.size(), lattice::reduced_genes) << "the first search was cancelled";
    EXPECT_GT(std::abs(genes_in(0).at(8) - parent[8]) + std::abs(genes_in(0).at(7) - parent[7]), 4);

    breeder.slots()[2].favourite = true;
    breeder.breed(search::Objective::symmetric, 2);
    finish_work(breeder);
    EXPECT_EQ(genes_in(2), parent);
    for (const std::size_t slot : {0, 1, 3}) {
        EXPECT_NE(genes_in(slot), parent);
        EXPECT_LT(std::abs(genes_in(slot).at(8) - parent[8]) + std::abs(genes_in(slot).at(7) - parent[7]), 4);
    }

    evaluator.broken = true;
    breeder.search(search::Objective::symmetric, 3);
    EXPECT_THAT(error_of([&] { finish_work(breeder); }), HasSubstr("lost"));
    EXPECT_TRUE(breeder.waiting().empty());
}

TEST(ParameterMap, EndsWithEveryCellOfTheLastSlice) {
    FakeEvaluator evaluator;
    ParameterMap map(evaluator);
    Slice slice{lattice::Genes(9, 1), {3, 0}, {0, 0}, {1, 1}};
    map.update(slice);
    slice = {slice.genes, {0, 3}, {0, 0}, {64, 64}};
    ASSERT_TRUE(eventually([&] {
        slice.genes[0] += 1; // A point within the slice is the same slice.
        map.update(slice);
        return map.progress() == 1;
    }));
    for (int i = 0; i < 64 * 64; ++i) {
        ASSERT_EQ(map.scores()[i], FakeEvaluator::score_at(i % 64, std::floor(i / 64.0)) / 3.0) << i;
    }
}

class LiveLattices : public OnDevice {
protected:
    Picture8 download(const gpu::Image& image) {
        return {image.size(), commands.download<std::uint8_t>(image)};
    }

    gpu::Commands commands{device()};
};

TEST_F(LiveLattices, TheStillAndAScreenshotShowThePatternThatWasPlayed) {
    constexpr Size size{300, 240};
    ProgressiveRenderer progressive(kernels(), 500);
    const auto converged_picture = [&](const PreparedScene& scene, std::uint64_t revision, double time) {
        EXPECT_TRUE(eventually([&] {
            progressive.draw(commands, scene, revision, time, size);
            return progressive.finished();
        }));
        return download(progressive.picture());
    };
    OfflineRenderer offline(kernels());
    const auto offline_picture = [&](const PreparedScene& scene, double time) {
        offline.render_frame(scene, {size, time}, 1);
        return offline.picture8();
    };
    const PreparedScene first = bundled_scene("paper-figure-10");
    const Picture8 before = converged_picture(first, 1, 1);
    EXPECT_EQ(before.channels, offline_picture(first, 1).channels);

    const PreparedScene moved = bundled_scene("paper-figure-10", {"layer.1.b=0.151"});
    const Picture8 played = converged_picture(moved, 2, 1.01);
    EXPECT_LT(5 * mean_difference(played, before), mean_difference(played, offline_picture(moved, 1.01)));

    BackgroundRenderer background_renderer(kernels());
    gpu::Image screenshot;
    background_renderer.submit({moved,
                                {size, 1.01},
                                1,
                                [&](gpu::Image picture) { screenshot = std::move(picture); },
                                progressive.snapshots()});
    converged_picture(moved, 2, 3);
    while (background_renderer.busy()) {
        background_renderer.work(commands, {1, 0.1});
    }
    EXPECT_EQ(download(screenshot).channels, played.channels);
}

TEST_F(LiveLattices, ThumbnailsTakeTurnsPlayAndStopWhenNotAskedFor) {
    ThumbnailRenderer thumbnails(kernels());
    const std::array scenes{bundled_scene("paper-figure-11").scene, bundled_scene("fern").scene};
    const auto frame = [&] {
        const std::array pictures{thumbnails.picture(0, scenes[0], {40, 40}),
                                  thumbnails.picture(1, scenes[1], {40, 40})};
        thumbnails.work(commands, {100000, 0});
        return pictures[1].empty() || pictures[0].empty() ? Picture8() : download(pictures[0]);
    };
    Picture8 first;
    ASSERT_TRUE(eventually([&] { return !(first = frame()).channels.empty(); }));
    EXPECT_TRUE(eventually([&] { return mean_difference(frame(), first) > 2; }));
    thumbnails.work(commands, {});
    EXPECT_FALSE(thumbnails.busy());
}

TEST_F(LiveLattices, TheBackgroundEvaluatorServesTwoThreads) {
    BackgroundEvaluator evaluator(gpu::DeviceOptions::from_environment());
    const auto ask = [&](const lattice::Genes& genes) {
        return evaluator.paper_scores(std::vector{lattice::reaction_from(genes)});
    };
    auto first = std::async(std::launch::async, ask, published_sets()[0].genes);
    auto last = std::async(std::launch::async, ask, lattice::Genes(9, 100));
    EXPECT_THAT(first.get(), ElementsAre(3));
    EXPECT_THAT(last.get(), ElementsAre(0));
}

} // namespace
} // namespace fernlight::test
