#pragma once

#include "show/control/midi_learner.hpp"

namespace fernlight {

class Control;
class ShowController;

/// Returns a text such as "controller 21, channel 1".
std::string describe_binding(const Settings& binding);

/// Applies the show's MIDI bindings, and learns new ones.
class MidiMap {
public:
    void receive(ShowController& controller, std::span<const inputs::MidiEvent> events, double now);

    /// Binds the next MIDI control that moves to `target`. An empty target cancels. While learning, only
    /// blackout responds.
    void learn(std::string target);
    const std::string& learning() const { return learning_; }

private:
    /// The soft takeover state of one binding. Positions run from 0 to 1.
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
