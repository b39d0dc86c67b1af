#include "live/stage/midi_map.hpp"

#include "live/stage/control.hpp"
#include "live/stage/desk.hpp"
#include "scene/show/keys.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {
namespace {

using inputs::MidiEvent;
using MidiKind = MidiEvent::Kind;

/// In the order of `keys::binding.encoder`.
enum class Encoder : std::uint8_t { none, twos_complement, offset, sign_bit };

/// A knob must be turned for a moment before it shows what it is.
constexpr double listening_seconds = 0.4;

int steps_of(Encoder encoder, int value) {
    if (encoder == Encoder::offset) {
        return value - 64;
    }
    const int down = encoder == Encoder::sign_bit ? 64 - value : value - 128;
    return value < 64 ? value : down;
}

/// An endless knob repeats a few values, which a fader never does.
Encoder encoder_behind(const std::vector<int>& values) {
    const auto fits = [&](Encoder encoder) {
        return std::ranges::all_of(
            values, [&](int value) { return value != 0 && std::abs(steps_of(encoder, value)) <= 15; });
    };
    if (std::ranges::adjacent_find(values) == values.end()) {
        return Encoder::none;
    }
    for (const Encoder encoder : {Encoder::twos_complement, Encoder::offset, Encoder::sign_bit}) {
        if (fits(encoder)) {
            return encoder;
        }
    }
    return Encoder::none;
}

bool matches(const Settings& binding, const MidiEvent& event) {
    const std::int64_t channel = binding.integer(keys::binding.channel);
    return binding.choice<MidiKind>(keys::binding.midi) == event.kind &&
           binding.integer(keys::binding.number) == event.number &&
           (channel == 0 || channel == event.channel);
}

Range range_of(const Settings& binding, const Control& control) {
    if (!binding.has(keys::binding.range)) {
        return control.key().range();
    }
    const glm::dvec2 ends = binding.point(keys::binding.range);
    return {ends.x, ends.y, control.key().range().logarithmic && ends.x > 0 && ends.y > 0};
}

bool goes_in_steps(const Control& control) {
    const Type type = control.key().parameter->type;
    return type == Type::toggle || type == Type::choice || type == Type::palette || type == Type::integer;
}

} // namespace

std::optional<Settings> binding_for(std::span<const MidiEvent> events) {
    const auto tells = [](const MidiEvent& event) {
        return event.kind != MidiKind::fine && (event.kind != MidiKind::note || event.value > 0);
    };
    auto chosen = std::ranges::find(events, MidiKind::nrpn, &MidiEvent::kind);
    chosen = chosen != events.end() ? chosen : std::ranges::find_if(events, tells);
    if (chosen == events.end()) {
        return std::nullopt;
    }
    MidiEvent source = *chosen;
    const auto values_of = [&](int number) {
        std::vector<int> values;
        for (const MidiEvent& event : events) {
            if (event.kind == MidiKind::controller && event.channel == source.channel &&
                event.number == number) {
                values.push_back(event.value);
            }
        }
        return values;
    };
    const auto& rows = keys::binding;
    Settings binding;
    if (source.kind == MidiKind::controller && source.number < 64 && !values_of(source.number ^ 32).empty()) {
        source = {MidiKind::fine, source.channel, source.number % 32};
    } else if (const Encoder encoder = encoder_behind(values_of(source.number));
               source.kind == MidiKind::controller && encoder != Encoder::none) {
        binding.set(rows.encoder, rows.encoder.choices[static_cast<std::size_t>(encoder)]);
    }
    binding.set(rows.midi, rows.midi.choices[static_cast<std::size_t>(source.kind)]);
    binding.set(rows.channel, source.channel);
    binding.set(rows.number, source.number);
    return binding;
}

std::string describe_binding(const Settings& binding) {
    const auto& rows = keys::binding;
    const std::int64_t channel = binding.integer(rows.channel);
    return fmt::format("{} {}{}",
                       binding.choice<Encoder>(rows.encoder) != Encoder::none ? "encoder"
                                                                              : binding.text(rows.midi),
                       binding.integer(rows.number), channel > 0 ? fmt::format(", channel {}", channel) : "");
}

void MidiMap::learn(std::string target) {
    learning_ = std::move(target);
    heard_.clear();
}

void MidiMap::finish_learning(Desk& desk) {
    std::optional<Settings> learned = binding_for(std::exchange(heard_, {}));
    if (!learned) {
        return;
    }
    const auto& rows = keys::binding;
    Settings& binding = *learned;
    const std::string target = std::exchange(learning_, "");
    binding.set(rows.target, target);
    Session& session = desk.session();
    session.edit_show([&](Show& show) {
        // The slider is in the scene in focus, which need not be the one on air.
        const bool is_of_scene = target.find('.') != std::string::npos && !target.starts_with("cue.");
        if (const Control control(
                desk,
                is_of_scene ? fmt::format("cue.{}.{}", show.number_of(session.focus()), target) : target);
            !control.is_action()) {
            const Range handy = control.key().handy_range(control.settings());
            if (handy.min != control.key().range().min || handy.max != control.key().range().max) {
                binding.set(rows.range, readable_list({handy.min, handy.max}));
            }
        }
        show.become_show(session.title());
        std::erase_if(show.bindings, [&](const Settings& old) {
            return old.text(rows.target) == target || (old.get(rows.midi) == binding.get(rows.midi) &&
                                                       old.get(rows.channel) == binding.get(rows.channel) &&
                                                       old.get(rows.number) == binding.get(rows.number));
        });
        show.bindings.push_back(binding);
        session.notices().announce(fmt::format("{} follows {}", target, describe_binding(binding)));
    });
}

void MidiMap::obey(Desk& desk, const Settings& binding, const MidiEvent& event, Grip& grip) {
    const Control control(desk, binding.text(keys::binding.target));
    const bool is_button = event.kind == MidiKind::note || event.kind == MidiKind::program;
    const double level = event.level();
    const double before = std::exchange(grip.last_level, level).value_or(level);
    if (control.is_action()) {
        if (is_button ? level > 0 : level > 0.5 && (before <= 0.5 || before == level)) {
            control.fire();
        }
        return;
    }
    const Range range = range_of(binding, control);
    const std::optional<double> now = control.key().number(control.settings());
    const double position = range.position_of(now.value_or(range.value_at(level)));
    double wanted = range.value_at(level);
    if (const auto encoder = binding.choice<Encoder>(keys::binding.encoder); encoder != Encoder::none) {
        const int steps = steps_of(encoder, event.value % 128);
        wanted = goes_in_steps(control) ? now.value_or(0) + steps
                                        : range.value_at(std::clamp(position + steps / 200.0, 0.0, 1.0));
    } else if (is_button && control.key().parameter->type == Type::toggle) {
        const bool flipped = (position > 0.5) != (level > 0);
        const bool is_on = binding.flag(keys::binding.hold) ? level > 0 : flipped;
        wanted = range.value_at(is_on ? 1 : 0);
    } else if (!is_button && !goes_in_steps(control) && binding.flag(keys::binding.takeover)) {
        const bool has_hold = std::abs(position - grip.last_written.value_or(-1)) < 1e-6;
        if (!has_hold && std::abs(level - position) > 0.02 && (before - position) * (level - position) > 0) {
            return;
        }
    }
    control.change([&](Settings& settings) {
        control.key().write_number(settings, wanted);
        grip.last_written = range.position_of(control.key().number(settings).value_or(0));
    });
}

void MidiMap::receive(Desk& desk, std::span<const MidiEvent> events, double now) {
    if (!learning_.empty()) {
        first_heard_ = heard_.empty() ? now : first_heard_;
        heard_.insert(heard_.end(), events.begin(), events.end());
        if (!heard_.empty() && now - first_heard_ > listening_seconds) {
            finish_learning(desk);
        }
        return;
    }
    if (!events.empty() && bindings_ != desk.session().show().bindings) {
        bindings_ = desk.session().show().bindings;
        grips_.assign(bindings_.size(), {});
    }
    for (const MidiEvent& event : events) {
        for (std::size_t i = 0; i < bindings_.size(); ++i) {
            try {
                if (matches(bindings_[i], event)) {
                    obey(desk, bindings_[i], event, grips_[i]);
                }
            } catch (const Error& error) { // As when the cue on air has no such layer.
                log::debug(
                    fmt::format("MIDI: {}: {}", bindings_[i].text(keys::binding.target), error.cause()));
            }
        }
    }
}

} // namespace fernlight
