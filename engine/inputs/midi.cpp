#include "inputs/midi.hpp"

#include <algorithm>
#include <numeric>

namespace fernlight::inputs {
namespace {

constexpr int ticks_in_a_beat = 24;
constexpr std::size_t remembered_ticks = 4 * ticks_in_a_beat;
constexpr double longest_tick = 0.5;

int byte_at(std::string_view message, std::size_t index) {
    return index < message.size() ? static_cast<unsigned char>(message[index]) : -1;
}

bool is_data(int byte) { return byte >= 0 && byte < 128; }

} // namespace

void MidiDecoder::decode_controller(int channel, int number, int value, std::vector<MidiEvent>& events) {
    constexpr int data_entry = 6;
    Channel& state = channels_[channel - 1];
    if (number >= 98 && number <= 101) {
        const int known = std::max(state.nrpn, 0);
        state.nrpn = number == 99 ? 128 * value + known % 128 : known / 128 * 128 + value;
        state.nrpn = number >= 100 ? -1 : state.nrpn; // A registered parameter, which is none of ours.
    }
    events.push_back({MidiEvent::Kind::controller, channel, number, value});
    if (number >= 64) {
        return;
    }
    const int pair = number % 32;
    const bool is_fine_part = number >= 32;
    state.sends_fine[pair] = state.sends_fine[pair] || is_fine_part;
    state.coarse[pair] = is_fine_part ? state.coarse[pair] : value;
    if (is_fine_part || !state.sends_fine[pair]) {
        const bool is_nrpn = pair == data_entry && state.nrpn >= 0;
        events.push_back({is_nrpn ? MidiEvent::Kind::nrpn : MidiEvent::Kind::fine, channel,
                          is_nrpn ? state.nrpn : pair, 128 * state.coarse[pair] + value});
    }
}

void MidiDecoder::decode(std::string_view message, std::vector<MidiEvent>& events) {
    const int status = byte_at(message, 0);
    const int channel = status % 16 + 1;
    const int first = byte_at(message, 1);
    const int second = status / 16 == 0xC ? 127 : byte_at(message, 2);
    if (!is_data(first) || !is_data(second)) {
        return;
    }
    switch (status / 16) {
    case 0x8: events.push_back({MidiEvent::Kind::note, channel, first, 0}); break;
    case 0x9: events.push_back({MidiEvent::Kind::note, channel, first, second}); break;
    case 0xB: decode_controller(channel, first, second, events); break;
    case 0xC: events.push_back({MidiEvent::Kind::program, channel, first, second}); break;
    case 0xE: events.push_back({MidiEvent::Kind::bend, channel, 0, 128 * second + first}); break;
    default: break;
    }
}

void MidiClock::note(std::string_view message, double time) {
    switch (byte_at(message, 0)) {
    case 0xF8:
        if (!ticks_.empty() && time - ticks_.back() > longest_tick) {
            ticks_.clear();
        } else if (ticks_.size() == remembered_ticks) {
            ticks_.erase(ticks_.begin());
        }
        ticks_.push_back(time);
        next_tick_ += running_ ? 1 : 0;
        break;
    case 0xFA:
        next_tick_ = 0;
        running_ = knows_bars_ = true;
        break;
    case 0xFB: running_ = true; break;
    case 0xFC: running_ = false; break;
    case 0xF2:
        if (is_data(byte_at(message, 1)) && is_data(byte_at(message, 2))) {
            next_tick_ = (128 * byte_at(message, 2) + byte_at(message, 1)) * ticks_in_a_beat / 4;
            knows_bars_ = true;
        }
        break;
    default: break;
    }
}

std::optional<Pulse> MidiClock::pulse(double now) const {
    if (!running_ || ticks_.size() < ticks_in_a_beat || now - ticks_.back() > longest_tick) {
        return std::nullopt;
    }
    // Ticks come in bunches, but none is lost, so they are simply numbered.
    std::vector<double> numbers(ticks_.size());
    std::iota(numbers.begin(), numbers.end(), 0.0);
    const Grid grid = fit_line(numbers, ticks_);
    return Pulse{60 / (ticks_in_a_beat * std::max(grid.period, 1e-6)), grid.last,
                 static_cast<double>(next_tick_ - 1) / ticks_in_a_beat, knows_bars_};
}

} // namespace fernlight::inputs
