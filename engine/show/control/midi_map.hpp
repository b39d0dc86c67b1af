#pragma once

#include "show/control/midi_learner.hpp"

namespace fernlight {

class Control;
class ShowController;

/// Such as "controller 21, channel 1".
std::string describe_binding(const Settings& binding);

/// Obeys the show's bindings, and learns new ones.
class MidiMap {
public:
    void receive(ShowController& controller, std::span<const inputs::MidiEvent> events, double now);

    /// Binds what is moved next to that control; an empty path gives up. Until then, only blackout is obeyed.
    void learn(std::string target);
    const std::string& learning() const { return learning_; }

private:
    /// What soft takeover must know of one binding. The positions run from 0 to 1.
    struct TakeoverState {
        std::optional<double> last_level;
        std::optional<double> last_written;
    };

    static void apply_binding(ShowController& controller, const Settings& binding,
                              const inputs::MidiEvent& event, TakeoverState& takeover);
    void apply_bindings(ShowController& controller, const inputs::MidiEvent& event);
    void settle_encoder(ShowController& controller, std::size_t index, int value);
    void try_to_learn(ShowController& controller, double now);
    void add_binding(ShowController& controller, Settings binding);

    std::vector<Settings> bindings_;
    std::vector<TakeoverState> takeovers_;
    std::string learning_;
    MidiLearner learner_;
};

} // namespace fernlight
