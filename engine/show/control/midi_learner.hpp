#pragma once

#include "core/parameter.hpp"
#include "inputs/midi.hpp"

#include <deque>
#include <functional>

namespace fernlight {

/// Finds the control that a hand moves, among touch sensors and controls that flicker by themselves.
class MidiLearner {
public:
    struct TimedEvent {
        inputs::MidiEvent event;
        double time = 0;
    };

    /// Call it in every frame. What comes before learning shows which controls flicker.
    void record(std::span<const inputs::MidiEvent> events, double now);

    /// Only what is heard from now on can be learned.
    void restart();

    /// The binding for that control, with no target; absent until it is clear. A target that `is_switch`
    /// takes a press at once. Others wait, since the press may be the touch of a fader that is about to move.
    std::optional<Settings> binding(double now, bool is_switch,
                                    const std::function<bool(const Settings&)>& is_free) const;

private:
    std::deque<TimedEvent> recent_;
    /// The messages of the controls that flickered before the restart.
    std::vector<inputs::MidiEvent> noise_;
    double now_ = 0;
};

} // namespace fernlight
