#include "inputs/midi_ports.hpp"

#include <utility>

namespace fernlight::inputs {
namespace {

constexpr std::size_t max_waiting_events = 2048;

} // namespace

void MidiPorts::enqueue(std::uint32_t port, const std::vector<MidiEvent>& events) {
    if (!events.empty() && events_.size() >= max_waiting_events) {
        events_.erase(events_.begin(), events_.begin() + max_waiting_events / 2);
    }
    for (MidiEvent event : events) {
        event.port = port;
        events_.push_back(event);
    }
}

void MidiPorts::receive(std::uint32_t port, std::string_view message, double time) {
    Port& state = ports_[port];
    state.clock.receive(message, time);
    std::vector<MidiEvent> events;
    state.decoder.decode(message, events, time);
    enqueue(port, events);
}

std::vector<MidiEvent> MidiPorts::take_events(double now) {
    for (auto& [port, state] : ports_) {
        std::vector<MidiEvent> events;
        state.decoder.flush(events, now);
        enqueue(port, events);
    }
    return std::exchange(events_, {});
}

std::optional<Pulse> MidiPorts::pulse(double now) {
    const auto followed = ports_.find(followed_);
    std::optional<Pulse> best = followed != ports_.end() ? followed->second.clock.pulse(now) : std::nullopt;
    for (const auto& [port, state] : ports_) {
        const std::optional<Pulse> pulse = state.clock.pulse(now);
        if (pulse && (!best || (pulse->knows_bars && !best->knows_bars))) {
            best = pulse;
            followed_ = port;
        }
    }
    return best;
}

} // namespace fernlight::inputs
