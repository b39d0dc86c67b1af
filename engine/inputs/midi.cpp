#include "inputs/midi.hpp"

#include <algorithm>
#include <numeric>

namespace fernlight::inputs {
namespace {

constexpr int ticks_in_a_beat = 24;
constexpr std::size_t remembered_ticks = 4 * ticks_in_a_beat;
constexpr double longest_tick = 0.5;
/// How long a high byte waits for its low byte. JACK may deliver the two a period apart.
constexpr double low_byte_seconds = 0.05;

int byte_at(std::string_view message, std::size_t index) {
    return index < message.size() ? static_cast<unsigned char>(message[index]) : -1;
}

bool is_data(int byte) { return byte >= 0 && byte < 128; }

std::size_t data_bytes_of(int status) { return status / 16 == 0xC || status / 16 == 0xD ? 1 : 2; }

} // namespace

void MidiDecoder::decode_controller(const MidiEvent& controller, std::vector<MidiEvent>& events,
                                    double time) {
    constexpr int data_entry = 6;
    const int number = controller.number;
    const int value = controller.value;
    std::optional<int>& nrpn = nrpns_[controller.channel - 1];
    if (number == 98 || number == 99) {
        const int known = nrpn.value_or(0);
        nrpn = number == 99 ? 128 * value + known % 128 : known / 128 * 128 + value;
    } else if (number == 100 || number == 101) {
        nrpn.reset(); // This selects a registered parameter, which Fernlight ignores.
    }
    events.push_back(controller);
    if (number >= 64) {
        return;
    }
    MidiEvent joined{MidiEvent::Kind::fine, controller.channel, number % 32};
    if (joined.number == data_entry && nrpn) {
        joined = {MidiEvent::Kind::nrpn, controller.channel, *nrpn};
    }
    Pair& pair = pair_of(joined);
    const bool is_low = number >= 32;
    const auto waiting =
        std::ranges::find_if(waiting_, [&](const Waiting& one) { return &pair_of(one.event) == &pair; });
    if (waiting != waiting_.end()) {
        if (!is_low) { // Two high bytes in a row.
            events.push_back(waiting->event);
            pair.expects_low = false;
        }
        waiting_.erase(waiting);
    }
    pair = {is_low ? pair.high : value, is_low || pair.expects_low};
    joined.value = 128 * pair.high + value; // A lone high byte is also the low byte, so 127 is the maximum.
    if (is_low || !pair.expects_low) {
        events.push_back(joined);
    } else {
        waiting_.push_back({joined, time});
    }
}

void MidiDecoder::flush(std::vector<MidiEvent>& events, double now) {
    const auto is_overdue = [&](const Waiting& one) { return now - one.since > low_byte_seconds; };
    for (const Waiting& one : waiting_) {
        if (is_overdue(one)) {
            events.push_back(one.event);
            pair_of(one.event).expects_low = false;
        }
    }
    std::erase_if(waiting_, is_overdue);
}

void MidiDecoder::decode(std::string_view message, std::vector<MidiEvent>& events, double time) {
    int status = byte_at(message, 0);
    if (is_data(status)) {
        status = message.size() == data_bytes_of(running_status_) ? running_status_ : -1;
    } else if (status >= 0) {
        // Real-time messages leave the running status alone, and other system messages end it.
        running_status_ = status >= 0xF8 ? running_status_ : status;
        message.remove_prefix(1);
    }
    const int channel = status % 16 + 1;
    const int first = byte_at(message, 0);
    const int second = data_bytes_of(status) == 1 ? 127 : byte_at(message, 1);
    if (!is_data(first) || !is_data(second)) {
        return;
    }
    switch (status / 16) {
    case 0x8: events.push_back({MidiEvent::Kind::note, channel, first, 0}); break;
    case 0x9: events.push_back({MidiEvent::Kind::note, channel, first, second}); break;
    case 0xB: decode_controller({MidiEvent::Kind::controller, channel, first, second}, events, time); break;
    case 0xC: events.push_back({MidiEvent::Kind::program, channel, first, second}); break;
    case 0xE: events.push_back({MidiEvent::Kind::bend, channel, 0, 128 * second + first}); break;
    default: break;
    }
}

void MidiClock::receive(std::string_view message, double time) {
    switch (byte_at(message, 0)) {
    case 0xF8:
        if (!ticks_.empty() && (time < ticks_.back() || time - ticks_.back() > longest_tick)) {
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
    // Ticks arrive in bursts, but none is lost, so they can be numbered consecutively.
    std::vector<double> numbers(ticks_.size());
    std::iota(numbers.begin(), numbers.end(), 0.0);
    const Grid grid = fit_line(numbers, ticks_);
    return Pulse{60 / (ticks_in_a_beat * std::max(grid.period, 1e-6)), grid.last,
                 static_cast<double>(next_tick_ - 1) / ticks_in_a_beat, knows_bars_};
}

} // namespace fernlight::inputs
