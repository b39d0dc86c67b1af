#include "scene/lattice/keys.hpp"
#include "scene/lattice/lattice_value.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/lattices.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

class LiveLattice : public OnDevice {
protected:
    ReferenceLattice live_at(double time) {
        renderer.begin_frame(commands, prepare(scene), {{1, 1}, time, Purpose::live});
        while (renderer.completion() < 1) {
            renderer.accumulate(commands, {});
        }
        return cells_from(renderer.raw_data(commands));
    }

    ReferenceLattice replayed_at(double time) const {
        OfflineRenderer offline(kernels());
        offline.render_frame(prepare(scene), {{1, 1}, time, Purpose::data}, 1);
        return cells_from(offline.raw_data());
    }

    Settings& settings() { return scene.layers[0].settings; }

    lattice::Genes genes = published_sets()[2].genes;
    Scene scene = scene_of(lattice_scene(genes, {14, 14}, "start_step = 7\nrate = 10")).scene;
    Renderer renderer{kernels()};
    gpu::Commands commands{device()};
};

TEST_F(LiveLattice, ScrubbingAndPaintingInAnyOrderShowWhatAReplayWould) {
    Random random(5);
    double time = 0;
    for (int move = 0; move < 150; ++move) {
        const std::size_t kind = random.below(8);
        if (kind < 2) {
            const glm::dvec2 point(random.between(-6, 6), random.between(-6, 6));
            add_stroke(settings(),
                       {kind == 0 ? time : random.between(0, 6), point, point, 2, 1, random.chance(0.9)});
        } else if (kind == 2) {
            Value::List strokes = settings().get(keys::reaction.strokes).as<Value::List>();
            strokes.resize(random.below(strokes.size() + 1));
            settings().set(keys::reaction.strokes, strokes);
        } else {
            time = std::array{random.between(-1, 9), time + 0.07, time + 0.2, time - 0.1,
                              std::round(5 * time) / 5}[kind - 3];
        }
        ASSERT_TRUE(live_at(time) == replayed_at(time)) << "move " << move << " at " << time;
    }
}

TEST_F(LiveLattice, GoesBackAfterItsCheckpointsWereThinned) {
    live_at(200);
    EXPECT_TRUE(live_at(90.1) == replayed_at(90.1));
}

TEST_F(LiveLattice, AChangedReactionContinuesThePatternUntilTimeGoesBack) {
    const ReferenceLattice before = live_at(5);
    genes = lattice::widened(genes, lattice::full_genes);
    genes[9] += 1; // This breaks every mirror symmetry.
    set_genes(settings(), genes);
    EXPECT_LT(live_at(5.2).distance_to(before.after(genes, 2)), 1e-5);
    EXPECT_GT(live_at(5.2).distance_to(replayed_at(5.2)), 1e-3);
    EXPECT_TRUE(live_at(5.1) == replayed_at(5.1));

    genes[3] += 0.1; // While paused, a change replays the lattice from the start.
    set_genes(settings(), genes);
    EXPECT_TRUE(live_at(5.1) == replayed_at(5.1));
}

TEST_F(LiveLattice, APatternWithHalfTurnSymmetryContinuesUnderAnIsotropicReaction) {
    lattice::Genes turning = lattice::widened(genes, lattice::full_genes);
    turning[9] = turning[17] = turning[10] = turning[16] = 3;
    set_genes(settings(), turning);
    const ReferenceLattice before = live_at(1);
    set_genes(settings(), genes);
    EXPECT_LT(live_at(1.2).distance_to(before.after(genes, 2)), 1e-5);
}

TEST_F(LiveLattice, ChangingTheRateCausesNoJump) {
    const ReferenceLattice expected = replayed_at(6);
    live_at(5);
    settings().set(keys::pace.rate, 100);
    EXPECT_TRUE(live_at(5.1) == expected);
}

TEST_F(LiveLattice, DroppingTheOldestStrokeKeepsThePattern) {
    const Value first = Value::list_of({0, 3, 3, 3, 3, 2, 2, 1});
    Value::List strokes(lattice::max_strokes, Value::list_of({1e6, 0, 0, 0, 0, 1, 1, 1}));
    strokes.front() = first;
    settings().set(keys::reaction.strokes, strokes);
    const ReferenceLattice expected = replayed_at(2);
    live_at(1);
    add_stroke(settings(), {2e6, {}, {}, 1, 0, true});
    EXPECT_NE(settings().get(keys::reaction.strokes).as<Value::List>().front(), first);
    EXPECT_TRUE(live_at(2) == expected);
}

TEST_F(LiveLattice, FramesOfAVideoEqualFramesRenderedAlone) {
    OfflineRenderer video(kernels());
    for (const double time : {0.0, 0.05, 0.33, 1.0, 0.5}) {
        OfflineRenderer alone(kernels());
        for (OfflineRenderer* offline : {&video, &alone}) {
            offline->render_frame(prepare(scene), {{32, 32}, time}, 1);
        }
        EXPECT_EQ(video.picture8().channels, alone.picture8().channels) << time;
    }
    EXPECT_THAT(error_of([&] { replayed_at(1e9); }), HasSubstr("the limit is 100000000"));
}

} // namespace
} // namespace fernlight::test
