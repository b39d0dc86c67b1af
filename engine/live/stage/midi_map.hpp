#pragma once

#include "core/parameter.hpp"
#include "inputs/midi.hpp"

namespace fernlight {

class Control;
class Desk;

/// The binding for whatever sent these events, with no target; absent if they tell nothing.
std::optional<Settings> binding_for(std::span<const inputs::MidiEvent> events);

/// Such as "controller 21, channel 1".
std::string describe_binding(const Settings& binding);

/// Obeys the show's bindings, and learns new ones.
class MidiMap {
public:
    void receive(Desk& desk, std::span<const inputs::MidiEvent> events, double now);

    /// Binds what is moved next to that control; an empty path gives up.
    void learn(std::string target);
    const std::string& learning() const { return learning_; }

private:
    /// What soft takeover must know of one binding. The positions run from 0 to 1.
    struct Grip {
        std::optional<double> last_level;
        std::optional<double> last_written;
    };

    static void obey(Desk& desk, const Settings& binding, const inputs::MidiEvent& event, Grip& grip);
    void finish_learning(Desk& desk);

    std::vector<Settings> bindings_;
    std::vector<Grip> grips_;
    std::string learning_;
    std::vector<inputs::MidiEvent> heard_;
    double first_heard_ = 0;
};

} // namespace fernlight
