#pragma once

#include "show/show_controller.hpp"
#include "support/checks.hpp"

namespace fernlight::test {

/// A show on a desk, with a clock that the test moves.
struct Playing {
    explicit Playing(std::string_view toml, ShowOptions options = {.midi = "off"});

    /// One frame of that length.
    const FramePlan& step(double seconds = 1.0 / 30);
    /// Frames until that much more time has passed.
    void play_for(double seconds);
    /// Frames at the real pace, until it holds. Inputs have the machine's time, so with those the clock first
    /// jumps to that, or waits for it.
    bool comes_true(const std::function<bool()>& condition);

    /// Obeys a message, and returns the arguments of its answer.
    Value::List osc(const std::string& address, const Value::List& arguments = {});
    /// The number of a control; 0 or 1 for a switch.
    double read(const std::string& address);
    CueId cue(std::size_t number) const { return session.show().cues.at(number - 1).id; }

    ScratchFolder folder;
    std::string file;
    Session session;
    ShowController controller;
    ShowController::Situation situation{.now = 1};
};

/// Three attractors and a line figure, after the lines in `heading`.
std::string four_cues(std::string_view heading = "");

} // namespace fernlight::test
