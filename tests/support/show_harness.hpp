#pragma once

#include "show/show_controller.hpp"
#include "support/checks.hpp"

namespace fernlight::test {

/// Plays a show on a `ShowController`, with a clock that the test advances.
struct ShowHarness {
    explicit ShowHarness(std::string_view toml, ShowOptions options = {.midi = "off"});

    /// Runs one frame of the given length.
    const FramePlan& step(double seconds = 1.0 / 30);
    /// Runs frames until `seconds` have passed on the test's clock.
    void play_for(double seconds);
    /// Runs frames in real time until `condition` holds, and returns false on a timeout. Inputs are stamped
    /// with the machine's time, so if there are any, the test's clock first jumps to that time or waits for
    /// it.
    bool play_until(const std::function<bool()>& condition);

    /// Handles an OSC message, and returns the arguments of the reply.
    Value::List osc(const std::string& address, const Value::List& arguments = {});
    /// Returns the value of a control; 0 or 1 for a switch.
    double read(const std::string& address);
    CueId cue(std::size_t number) const { return session.show().cues.at(number - 1).id; }

    ScratchFolder folder;
    std::string file;
    Session session;
    ShowController controller;
    ShowController::Context context{.now = 1};
};

/// Returns a show of three attractors and a line figure, after the lines in `heading`.
std::string four_cues(std::string_view heading = "");

} // namespace fernlight::test
