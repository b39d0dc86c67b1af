#pragma once

#include "core/parameter.hpp"
#include "inputs/midi.hpp"

#include <deque>
#include <functional>

namespace fernlight {

/// Finds the control that the user is moving, and ignores touch sensors and controls that flicker by
/// themselves.
class MidiLearner {
public:
    struct TimedEvent {
        inputs::MidiEvent event;
        double time = 0;
    };

    /// Call it every frame. Messages from before learning starts show which controls flicker.
    void record(std::span<const inputs::MidiEvent> events, double now);

    /// Starts learning. Only messages from now on can be learned.
    void restart();

    /// Returns a binding, without a target, for the control that was moved; or nothing while that is unclear.
    /// If the target `is_switch`, a press is accepted quickly. Other targets wait, because the press may be
    /// the touch of a fader that is about to move.
    std::optional<Settings> binding(double now, bool is_switch,
                                    const std::function<bool(const Settings&)>& is_free) const;

private:
    std::deque<TimedEvent> recent_;
    /// The messages of the controls that flickered before the restart.
    std::vector<inputs::MidiEvent> noise_;
    double now_ = 0;
};

} // namespace fernlight
