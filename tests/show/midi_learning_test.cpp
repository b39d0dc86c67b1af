#include "inputs/midi_ports.hpp"
#include "scene/show/keys.hpp"
#include "support/show_harness.hpp"

namespace fernlight::test {
namespace {

/// Sends the bytes of real MIDI controllers to a show controller.
class MidiLearning : public testing::Test {
protected:
    using Bytes = std::array<int, 3>;

    /// Sends one message, and then runs frames for `seconds`.
    void send(const Bytes& bytes, double seconds = 0.04) {
        ports.receive(1, std::string(bytes.begin(), bytes.end()), playing.context.now);
        wait(seconds);
    }

    void turn(int controller, const std::vector<int>& values, double seconds = 0.04) {
        for (const int value : values) {
            send({0xB0, controller, value}, seconds);
        }
    }

    void wait(double seconds) {
        for (long frame = 0; frame < std::lround(50 * seconds); ++frame) {
            if (!noise.empty() && ++frames % 4 == 0) {
                const Bytes& bytes = noise[frames / 4 % noise.size()];
                ports.receive(1, std::string(bytes.begin(), bytes.end()), playing.context.now);
            }
            playing.controller.midi_map().receive(playing.controller, ports.take_events(playing.context.now),
                                                  playing.context.now);
            playing.step(0.02);
        }
    }

    void learn(const std::string& target) { playing.controller.midi_map().learn(target); }

    /// Waits, and returns the binding that was learned; empty if learning has not ended.
    std::string learned() {
        wait(1);
        return playing.controller.midi_map().learning().empty()
                   ? describe_binding(playing.session.show().bindings.back())
                   : "";
    }

    /// By how many steps one message moves the master fader.
    double steps_for(int value) {
        playing.osc("/master", {0.5});
        turn(16, {value});
        return std::round(200 * (playing.read("/master") - 0.5));
    }

    ShowHarness playing{
        four_cues("binding = [{ target = 'blackout', midi = 'note', number = 4 },"
                  "{ target = 'freeze', midi = 'note', number = 5, channel = 1, hold = true }]")};
    inputs::MidiPorts ports;
    std::vector<Bytes> noise;
    std::size_t frames = 0;
};

TEST_F(MidiLearning, AControlThatFlickersIsNeverLearned) {
    for (const std::vector<Bytes>& flicker :
         {std::vector<Bytes>{{0xB0, 1, 63}, {0xB0, 1, 64}},
          {{0xB0, 1, 0}, {0xB0, 1, 1}},
          {{0xB0, 1, 127}, {0xB0, 1, 126}, {0xB0, 1, 126}},
          {{0xB0, 8, 40}, {0xB0, 8, 43}, {0xB0, 8, 38}},
          {{0xE0, 10, 64}, {0xE0, 100, 63}},
          {{0xB0, 2, 63}, {0xB0, 34, 125}, {0xB0, 2, 64}, {0xB0, 34, 2}}}) {
        noise = flicker;
        wait(2);
        learn("master");
        wait(4);
        ASSERT_EQ(learned(), "") << flicker[0][1];
        turn(40, {10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32, 34, 36});
        EXPECT_EQ(learned(), "controller 40, channel 1");
        wait(1);
        learn("next");
        wait(1);
        send({0x90, 60, 100});
        EXPECT_EQ(learned(), "note 60, channel 1");
    }
}

TEST_F(MidiLearning, AKnobThatIsTurnedOneWayIsRightBothWays) {
    struct Knob {
        std::vector<int> turn;
        int up;
        int down;
        int ten_down;
        const char* code;
    };
    for (const double pace : {0.02, 0.6}) {
        for (const Knob& knob : {Knob{{1, 1, 1}, 1, 65, 74, "1/65"},
                                 {{65, 65, 65}, 1, 65, 74, "1/65"},
                                 {{1, 1, 1}, 1, 127, 118, "1/127"},
                                 {{127, 127, 127}, 1, 127, 118, "1/127"},
                                 {{65, 65, 65}, 65, 63, 54, "65/63"},
                                 {{63, 63, 63}, 65, 63, 54, "65/63"},
                                 {{2, 6, 13, 20, 9, 3}, 1, 65, 74, "1/65"},
                                 {{72, 72, 74, 72}, 65, 63, 54, "65/63"}}) {
            learn("master");
            turn(16, knob.turn, knob.turn.size() > 3 ? 0.02 : pace);
            ASSERT_EQ(learned(), "encoder 16, channel 1") << knob.turn[0];
            EXPECT_EQ(steps_for(knob.up), 1) << knob.code;
            EXPECT_EQ(steps_for(knob.down), -1) << knob.code;
            EXPECT_EQ(steps_for(knob.ten_down), -10) << knob.code;
            EXPECT_EQ(playing.session.show().bindings.back().text(keys::binding.encoder), knob.code);
            wait(1);
        }
    }
}

TEST_F(MidiLearning, AFaderThatStartsSlowlyIsNotTakenForAKnob) {
    for (const int start : {1, 65, 112}) {
        learn("master");
        for (int step = 0; step < 16; ++step) {
            turn(7, {start + step}, 0.1);
        }
        EXPECT_EQ(learned(), "controller 7, channel 1") << start;
    }
}

TEST_F(MidiLearning, TheMovementIsLearnedAndNotTheTouch) {
    learn("master");
    send({0x90, 0x68, 0x7F}, 5);
    send({0xE0, 0, 0x70});
    send({0xE0, 0, 0x60});
    send({0x90, 0x68, 0});
    EXPECT_EQ(learned(), "bend 0, channel 1");
    send({0x90, 0x68, 0});
    EXPECT_EQ(playing.read("/master"), 1);

    learn("master");
    send({0x90, 0, 0x7F}, 1.5);
    turn(71, {1, 1, 1});
    EXPECT_EQ(learned(), "encoder 71, channel 1");

    learn("master");
    send({0xB0, 101, 127}, 1.5);
    turn(1, {90, 88, 85, 80});
    EXPECT_EQ(learned(), "controller 1, channel 1");
}

TEST_F(MidiLearning, PairsParametersAndButtonsAreToldApart) {
    learn("master");
    for (int high = 20; high < 40; ++high) {
        turn(3, {high}, 0);
        turn(35, {high * 37 % 128});
    }
    EXPECT_EQ(learned(), "fine 3, channel 1");

    learn("master");
    turn(32, {127, 0});
    turn(0, {20, 25, 30, 35, 40, 45});
    EXPECT_EQ(learned(), "controller 0, channel 1");

    learn("master");
    for (int high = 20; high < 40; ++high) {
        turn(99, {1}, 0);
        turn(98, {2}, 0);
        turn(6, {high});
    }
    EXPECT_EQ(learned(), "nrpn 130, channel 1");

    learn("next");
    turn(41, {127, 0, 127, 0});
    EXPECT_EQ(learned(), "controller 41, channel 1");
    learn("master");
    send({0x91, 36, 80});
    send({0x81, 36, 0});
    EXPECT_EQ(learned(), "note 36, channel 2");
}

TEST_F(MidiLearning, BlackoutWorksDuringLearningAndReplacedBindingsAreNamed) {
    send({0x90, 5, 100});
    learn("next");
    send({0x90, 5, 0});
    EXPECT_EQ(playing.read("/freeze"), 0);
    send({0x90, 4, 100});
    send({0x90, 4, 0});
    EXPECT_EQ(playing.read("/blackout"), 1);
    EXPECT_THAT(playing.session.notices().announcement(), HasSubstr("note 4 is reserved for blackout"));
    EXPECT_EQ(learned(), "");

    send({0x90, 5, 100}, 0.5);
    EXPECT_THAT(playing.session.notices().announcement(),
                HasSubstr("next follows note 5, channel 1; this replaces the binding of freeze"));
    learn("next");
    send({0x90, 6, 100}, 0.5);
    EXPECT_THAT(playing.session.notices().announcement(), HasSubstr("this replaces note 5"));
    send({0x90, 4, 100});
    EXPECT_EQ(playing.read("/blackout"), 0);
}

} // namespace
} // namespace fernlight::test
