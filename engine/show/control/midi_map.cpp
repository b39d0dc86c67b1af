#include "show/control/midi_map.hpp"

#include "scene/show/keys.hpp"
#include "show/control/control.hpp"
#include "show/control/midi_encoder.hpp"
#include "show/show_controller.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {
namespace {

using inputs::MidiEvent;
using MidiKind = MidiEvent::Kind;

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

bool is_discrete(const Control& control) {
    const Type type = control.key().parameter->type;
    return type == Type::toggle || type == Type::choice || type == Type::palette || type == Type::integer;
}

bool is_for_blackout(const Settings& binding) {
    return binding.text(keys::binding.target) == keys::master.blackout.key;
}

/// Whether one MIDI control would drive both bindings. A 14-bit pair includes its two controllers.
bool share_a_control(const Settings& one, const Settings& other) {
    const auto& rows = keys::binding;
    const std::int64_t channel = one.integer(rows.channel);
    if (channel != 0 && other.integer(rows.channel) != 0 && channel != other.integer(rows.channel)) {
        return false;
    }
    const auto includes = [&](const Settings& pair, const Settings& half) {
        return pair.choice<MidiKind>(rows.midi) == MidiKind::fine &&
               half.choice<MidiKind>(rows.midi) == MidiKind::controller && half.integer(rows.number) < 64 &&
               half.integer(rows.number) % 32 == pair.integer(rows.number);
    };
    return (one.get(rows.midi) == other.get(rows.midi) && one.get(rows.number) == other.get(rows.number)) ||
           includes(one, other) || includes(other, one);
}

/// Looks `target` up in the scene in focus, which holds the slider being learned and may be off air.
Control control_in_focus(ShowController& controller, const std::string& target) {
    const Session& session = controller.session();
    const bool is_of_scene = target.find('.') != std::string::npos && !target.starts_with("cue.");
    return {controller, is_of_scene
                            ? fmt::format("cue.{}.{}", session.show().number_of(session.focus()), target)
                            : target};
}

} // namespace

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
    learner_.restart();
}

void MidiMap::add_binding(ShowController& controller, Settings binding) {
    const auto& rows = keys::binding;
    const std::string target = std::exchange(learning_, "");
    binding.set(rows.target, target);
    std::string message = fmt::format("{} follows {}", target, describe_binding(binding));
    Session& session = controller.session();
    const auto target_here = [&](const Settings& old) {
        return target_in_cue(old, session.show().number_of(session.focus()));
    };
    const auto is_replaced = [&](const Settings& old) {
        return target_here(old) == target ||
               (old.get(rows.channel) == binding.get(rows.channel) && share_a_control(old, binding));
    };
    for (const Settings& old : session.show().bindings) {
        if (target_here(old) != target && share_a_control(old, binding)) {
            const std::string& other = old.text(rows.target);
            message += is_replaced(old) ? "; this replaces the binding of " + other
                                        : "; " + other + " also follows it";
        } else if (is_replaced(old) && describe_binding(old) != describe_binding(binding)) {
            message += "; this replaces " + describe_binding(old);
        }
    }
    session.edit_show([&](Show& show) {
        show.become_show(session.title());
        std::erase_if(show.bindings, is_replaced);
        show.bindings.push_back(binding);
    });
    if (std::ranges::count(session.show().bindings, binding) > 0) {
        session.notices().announce(message);
    }
}

void MidiMap::try_to_learn(ShowController& controller, double now) {
    const Control control = control_in_focus(controller, learning_);
    const auto is_free = [&](const Settings& wanted) {
        return learning_ == keys::master.blackout.key ||
               std::ranges::none_of(bindings_, [&](const Settings& old) {
                   return is_for_blackout(old) && share_a_control(old, wanted);
               });
    };
    std::optional<Settings> learned =
        learner_.binding(now, control.is_action() || control.key().parameter->type == Type::toggle, is_free);
    if (!learned) {
        return;
    }
    if (!control.is_action()) {
        const Range slider_range = control.key().sweep_range(control.settings());
        if (slider_range.min != control.key().range().min || slider_range.max != control.key().range().max) {
            learned->set(keys::binding.range, readable_list({slider_range.min, slider_range.max}));
        }
    }
    add_binding(controller, *learned);
    learner_ = {};
}

void MidiMap::settle_encoder(ShowController& controller, std::size_t index, int value) {
    const auto known = bindings_[index].choice<Encoder>(keys::binding.encoder);
    if (const Encoder settled = settled_encoder(known, value); settled != known) {
        const Settings before = bindings_[index];
        set_encoder(bindings_[index], settled);
        controller.session().perform(
            [&](Show& show) { std::ranges::replace(show.bindings, before, bindings_[index]); });
    }
}

void MidiMap::apply_binding(ShowController& controller, const Settings& binding, const MidiEvent& event,
                            TakeoverState& takeover) {
    const Control control(controller, target_in_cue(binding, controller.session().show().number_of(
                                                                 controller.sequencer().on_air())));
    const bool is_button = event.kind == MidiKind::note || event.kind == MidiKind::program;
    const double level = event.level();
    const double before = std::exchange(takeover.last_level, level).value_or(level);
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
        wanted = is_discrete(control) ? now.value_or(0) + steps
                                      : range.value_at(std::clamp(position + steps / 200.0, 0.0, 1.0));
    } else if (is_button && control.key().parameter->type == Type::toggle) {
        const bool flipped = (position > 0.5) != (level > 0);
        const bool is_on = binding.flag(keys::binding.hold) ? level > 0 : flipped;
        wanted = range.value_at(is_on ? 1 : 0);
    } else if (!is_button && !is_discrete(control) && binding.flag(keys::binding.takeover)) {
        const bool has_control = std::abs(position - takeover.last_written.value_or(-1)) < 1e-6;
        if (!has_control && std::abs(level - position) > 0.02 &&
            (before - position) * (level - position) > 0) {
            return;
        }
    }
    control.change([&](Settings& settings) {
        control.key().write_number(settings, wanted);
        takeover.last_written = range.position_of(control.key().number(settings).value_or(0));
    });
}

void MidiMap::apply_bindings(ShowController& controller, const MidiEvent& event) {
    for (std::size_t i = 0; i < bindings_.size(); ++i) {
        const Settings& binding = bindings_[i];
        // A switch that was held when learning began must still be released.
        const bool is_release =
            event.kind == MidiKind::note && event.value == 0 && binding.flag(keys::binding.hold);
        if (!matches(binding, event) || (!learning_.empty() && !is_for_blackout(binding) && !is_release)) {
            continue;
        }
        try {
            settle_encoder(controller, i, event.value % 128);
            apply_binding(controller, binding, event, takeovers_[i]);
        } catch (const Error& error) { // For example, the cue on air has no such layer.
            log::debug(fmt::format("MIDI: {}: {}", binding.text(keys::binding.target), error.cause()));
        }
        if (!learning_.empty() && learning_ != keys::master.blackout.key && event.value > 0) {
            controller.session().notices().announce(
                fmt::format("{} is reserved for blackout; move another control for {}",
                            describe_binding(binding), learning_));
        }
    }
}

void MidiMap::receive(ShowController& controller, std::span<const MidiEvent> events, double now) {
    if (!events.empty() && bindings_ != controller.session().show().bindings) {
        bindings_ = controller.session().show().bindings;
        takeovers_.assign(bindings_.size(), {});
    }
    for (const MidiEvent& event : events) {
        apply_bindings(controller, event);
    }
    learner_.record(events, now);
    try {
        if (!learning_.empty()) {
            try_to_learn(controller, now);
        }
    } catch (const Error& error) { // The target no longer exists.
        learning_.clear();
        controller.session().notices().problem(Notices::Topic::edit, error.cause());
    }
}

} // namespace fernlight
