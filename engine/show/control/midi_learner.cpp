#include "show/control/midi_learner.hpp"

#include "scene/show/keys.hpp"
#include "show/control/midi_encoder.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace fernlight {
namespace {

using MessageKind = inputs::MidiEvent::Kind;

constexpr double remembered_seconds = 10;
constexpr std::size_t remembered_events = 2048;
constexpr std::ptrdiff_t noise_events = 16;
/// A control must move for this long before it can be classified.
constexpr double listening_seconds = 0.4;
/// How long to wait for clearer input after a held press or a slight movement.
constexpr double undecided_seconds = 2.5;
/// Noise spans less than this, in the steps of a 7-bit controller.
constexpr double wide_sweep = 16;

// The control with the most evidence is learned. A sweep counts as a slight move plus its span.
constexpr double lone_value_evidence = 1;
constexpr double press_evidence = 2;
constexpr double slight_move_evidence = 3;

/// The port, the kind, the channel and the number.
using ControlId = std::tuple<std::uint32_t, MessageKind, int, int>;

/// The recent messages of one control.
struct ControlTrace {
    std::vector<inputs::MidiEvent> events;
    double first_time = 0;
    double last_time = 0;
};

/// Statistics of a trace, in the steps of a 7-bit controller.
struct TraceShape {
    std::vector<int> values;
    double span = 0;
    double travel = 0; ///< The total distance, up and down.
    double longest_jump = 0;
    std::size_t jumps = 0; ///< Changes of more than one step.
    std::size_t repeats = 0;
    std::size_t distinct = 0;
    bool only_ends = true; ///< Only 0 and the maximum, as from a button.

    explicit TraceShape(const ControlTrace& trace) {
        const double unit = trace.events.front().has_14_bits() ? 128 : 1;
        for (const inputs::MidiEvent& event : trace.events) {
            if (!values.empty()) {
                const double jump = std::abs(event.value - values.back()) / unit;
                travel += jump;
                longest_jump = std::max(longest_jump, jump);
                jumps += jump > 1 ? 1 : 0;
                repeats += jump == 0 ? 1 : 0;
            }
            values.push_back(event.value);
            only_ends = only_ends && (event.value == 0 || event.level() == 1);
        }
        const std::set<int> sorted(values.begin(), values.end());
        span = (*sorted.rbegin() - *sorted.begin()) / unit;
        distinct = sorted.size();
    }

    bool goes_one_way() const { return travel <= 1.4 * span; }
    bool flickers() const { return span < wide_sweep && !goes_one_way(); }
    bool is_sweep() const { return span >= wide_sweep || (span >= 3 && distinct >= 4 && goes_one_way()); }
};

/// Returns the encoding of the endless knob that sent this trace, or `none` if a fader is more likely.
Encoder detect_encoder(const ControlTrace& trace, const TraceShape& shape) {
    const Encoder code =
        trace.events.front().kind == MessageKind::controller ? encoder_matching(shape.values) : Encoder::none;
    if (code == Encoder::none) {
        return code;
    }
    const auto speed = [&](int value) { return std::abs(steps_of(code, value)); };
    const int slowest = speed(std::ranges::min(shape.values, {}, speed));
    // A fader sends only changes, and passes through the values between.
    const bool repeats = shape.repeats > 0;
    const bool turns_back = slowest <= 3 && shape.values.size() > 2 && shape.longest_jump > 32;
    const bool speeds_up_and_down =
        slowest <= 5 && shape.span >= 4 && !shape.goes_one_way() && 2 * shape.jumps >= shape.values.size();
    return repeats || turns_back || speeds_up_and_down ? code : Encoder::none;
}

ControlId control_of(const inputs::MidiEvent& event) {
    return {event.port, event.kind, event.channel, event.number};
}

/// Whether two controllers, 32 apart, are the two bytes of one 14-bit value. On a nanoKONTROL such a pair is
/// a fader and a button.
bool are_one_value(const ControlTrace& high, const ControlTrace& low) {
    const TraceShape of_high(high);
    const TraceShape of_low(low);
    const bool low_ignores_high = of_high.flickers() && of_low.is_sweep() && of_low.longest_jump < 32;
    return 2 * low.events.size() >= high.events.size() && !low_ignores_high;
}

/// Returns one trace for each control. Controllers that are parts of a 14-bit value are left out.
std::map<ControlId, ControlTrace> traces_in(const std::deque<MidiLearner::TimedEvent>& recent) {
    std::map<ControlId, ControlTrace> traces;
    for (const auto& [event, time] : recent) {
        ControlTrace& trace = traces.try_emplace(control_of(event), ControlTrace{{}, time}).first->second;
        trace.events.push_back(event);
        trace.last_time = time;
    }
    std::vector<ControlId> parts;
    for (const auto& entry : traces) {
        const auto [port, kind, channel, number] = entry.first;
        const ControlId high{port, MessageKind::controller, channel, number};
        const ControlId low{port, MessageKind::controller, channel, number + 32};
        if (kind == MessageKind::nrpn) {
            for (const int part : {6, 38, 98, 99, 100, 101}) {
                parts.emplace_back(port, MessageKind::controller, channel, part);
            }
        } else if (kind == MessageKind::fine) {
            const bool is_pair = traces.contains(high) && traces.contains(low) &&
                                 are_one_value(traces.at(high), traces.at(low));
            parts.push_back(is_pair ? high : entry.first);
            parts.push_back(is_pair ? low : entry.first);
        }
    }
    for (const ControlId& part : parts) {
        traces.erase(part);
    }
    return traces;
}

/// Whether this is a note by which a fader of a Mackie Control reports a touch.
bool is_mackie_touch(const inputs::MidiEvent& event) {
    return event.kind == MessageKind::note && event.channel == 1 && event.number >= 104 &&
           event.number <= 112 && event.value == 127;
}

/// How likely a trace is to be deliberate, and when it can be learned.
struct TraceRating {
    double evidence = 0; ///< That the user moved the control; 0 for none.
    double ready_time = 0;
    Encoder encoder = Encoder::none;
};

TraceRating rate_press(const ControlTrace& trace, bool is_switch) {
    const auto press = std::ranges::find_if(trace.events, [](const auto& event) { return event.value > 0; });
    if (press == trace.events.end() || (!is_switch && is_mackie_touch(*press))) {
        return {};
    }
    const bool is_held = press->kind != MessageKind::program && trace.events.back().value > 0;
    return {press_evidence,
            trace.first_time + (is_held && !is_switch ? undecided_seconds : listening_seconds)};
}

TraceRating rate_trace(const ControlTrace& trace, bool is_switch) {
    const MessageKind kind = trace.events.front().kind;
    const TraceShape shape(trace);
    const Encoder encoder = is_switch && shape.only_ends ? Encoder::none : detect_encoder(trace, shape);
    const bool is_on_at_times = std::ranges::max(shape.values) > 0;
    if (kind == MessageKind::note || kind == MessageKind::program ||
        (shape.only_ends && is_on_at_times && encoder == Encoder::none)) {
        return rate_press(trace, is_switch);
    }
    // An accelerating knob looks like a fader that starts to move, and a steady knob looks like noise. In
    // those cases wait for the end of the movement: a fader goes further, and noise never ends.
    const bool may_be_knob =
        kind == MessageKind::controller && encoder_matching(shape.values) != Encoder::none;
    const bool is_ambiguous = may_be_knob && shape.span > 0 && (shape.goes_one_way() || shape.span <= 4);
    const double ready_time = (is_ambiguous ? trace.last_time : trace.first_time) + listening_seconds;
    if (encoder != Encoder::none) {
        return {slight_move_evidence + wide_sweep, ready_time, encoder};
    }
    if (shape.is_sweep()) {
        return {slight_move_evidence + shape.span, ready_time};
    }
    if (shape.flickers()) {
        return {};
    }
    const double evidence = shape.distinct > 1 && !is_switch ? slight_move_evidence : lone_value_evidence;
    return {evidence, trace.last_time + undecided_seconds};
}

Settings binding_to(const inputs::MidiEvent& event, Encoder encoder) {
    const auto& rows = keys::binding;
    Settings binding;
    binding.set(rows.midi, rows.midi.choices[static_cast<std::size_t>(event.kind)]);
    binding.set(rows.channel, event.channel);
    binding.set(rows.number, event.number);
    if (encoder != Encoder::none) {
        set_encoder(binding, encoder);
    }
    return binding;
}

} // namespace

void MidiLearner::record(std::span<const inputs::MidiEvent> events, double now) {
    now_ = now;
    for (const inputs::MidiEvent& event : events) {
        recent_.push_back({event, now});
    }
    while (recent_.size() > remembered_events ||
           (!recent_.empty() && now - recent_.front().time > remembered_seconds)) {
        recent_.pop_front();
    }
}

void MidiLearner::restart() {
    noise_.clear();
    for (auto& [control, trace] : traces_in(recent_)) {
        // Only the last messages count, because the user may have moved the control earlier.
        trace.events.erase(trace.events.begin(),
                           trace.events.end() - std::min(std::ssize(trace.events), noise_events));
        // A trace that may be a turned knob counts as noise only if it has not stopped.
        const TraceShape shape(trace);
        if (shape.flickers() &&
            (detect_encoder(trace, shape) == Encoder::none || now_ - trace.last_time < listening_seconds)) {
            noise_.insert(noise_.end(), trace.events.begin(), trace.events.end());
        }
    }
    recent_.clear();
}

std::optional<Settings> MidiLearner::binding(double now, bool is_switch,
                                             const std::function<bool(const Settings&)>& is_free) const {
    const auto is_noise = [&](const inputs::MidiEvent& event) {
        return std::ranges::find(noise_, event) != noise_.end();
    };
    TraceRating best;
    Settings best_binding;
    for (const auto& [control, trace] : traces_in(recent_)) {
        const TraceRating rating = rate_trace(trace, is_switch);
        // Of two presses, the first counts.
        if (std::pair(rating.evidence, -rating.ready_time) <= std::pair(best.evidence, -best.ready_time) ||
            std::ranges::all_of(trace.events, is_noise)) {
            continue;
        }
        if (Settings binding = binding_to(trace.events.front(), rating.encoder); is_free(binding)) {
            best = rating;
            best_binding = std::move(binding);
        }
    }
    return best.evidence > 0 && now > best.ready_time ? std::optional(best_binding) : std::nullopt;
}

} // namespace fernlight
