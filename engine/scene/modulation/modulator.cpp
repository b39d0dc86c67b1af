#include "scene/modulation/modulator.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "scene/address.hpp"
#include "scene/keys.hpp"
#include "scene/modulation/keys.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

/// The numbers that a modulator moves: its target, or every keyframe if the target is a list of keyframes.
std::vector<KeyPath> numbers_at(const KeyPath& key, const Settings& settings) {
    const Value value = key.read(settings);
    if (key.parameter->type != Type::reals || value.get_if<Value::List>() == nullptr) {
        return {key};
    }
    std::vector<KeyPath> members;
    for (std::size_t i = 1; i <= value.as<Value::List>().size(); ++i) {
        members.push_back({key.parameter, {std::to_string(i)}});
    }
    return members;
}

Address target_of(const Scene& scene, const Settings& modulator) {
    const Value& target = modulator.get(keys::modulator.target);
    if (target.as<std::string>().empty()) {
        fail("a modulator needs a target, such as target = \"layer.1.brightness\"");
    }
    return with_location({"", target.line()}, [&] {
        Address address = Address::find(scene, target.as<std::string>());
        const Settings& settings = address.settings_in(scene);
        for (const KeyPath& key : numbers_at(address.key, settings)) {
            if (!key.number(settings)) {
                fail(key.read(settings).is_null()
                         ? fmt::runtime("'{}' is automatic; give it a value for the modulator to move")
                         : fmt::runtime("'{}' is not a number; name one of its members, as in view.center.x "
                                        "or maps.1.5"),
                     excerpt(target.as<std::string>()));
            }
        }
        return address;
    });
}

double default_amount(const KeyPath& key, const Settings& settings) {
    const Range range = key.sweep_range(settings);
    if (key.parameter->type == Type::toggle) {
        return key.number(settings) == 0 ? 1 : -1;
    }
    return (range.logarithmic ? std::log2(range.max / range.min) : range.max - range.min) / 4;
}

void move_target(Scene& scene, const Settings& modulator, double signal) {
    const Address address = target_of(scene, modulator);
    Settings& settings = address.settings_in(scene);
    for (const KeyPath& key : numbers_at(address.key, settings)) {
        const double base = key.number(settings).value_or(0);
        const double push =
            signal * modulator.get(keys::modulator.amount).number().value_or(default_amount(key, settings));
        const double pushed = key.range().logarithmic ? base * std::exp2(push) : base + push;
        key.write_number(settings,
                         modulator.choice<Wave>(keys::modulator.source) == Wave::keys ? signal : pushed);
    }
}

} // namespace

void check_modulator(const Scene& scene, const Settings& modulator) {
    const Address address = target_of(scene, modulator);
    const Parameter& row = *address.key.parameter;
    if (address.owner == Address::Owner::modulator &&
        (&row == &keys::modulator.source || &row == &keys::modulator.keyframes)) {
        fail("a modulator's '{}' cannot be modulated", row.key);
    }
    if (modulator.choice<Wave>(keys::modulator.source) == Wave::keys) {
        check_keyframes(modulator);
    }
}

void check_modulators(const Scene& scene) {
    for (const Settings& modulator : scene.modulators) {
        check_modulator(scene, modulator);
    }
}

void add_modulator(Scene& scene, const std::string& target, Wave wave) {
    if (scene.modulators.size() == max_modulators) {
        fail("a scene has at most {} modulators", max_modulators);
    }
    const auto& rows = keys::modulator;
    Settings modulator;
    modulator.set(rows.target, target);
    modulator.set(rows.source, rows.source.choices[static_cast<std::size_t>(wave)]);
    const Address address = target_of(scene, modulator);
    const Settings& settings = address.settings_in(scene);
    const KeyPath key = numbers_at(address.key, settings).front();
    const Range range = key.sweep_range(settings);
    const double now = key.number(settings).value_or(0);
    const bool is_high = range.position_of(now) > 0.75;
    if (wave == Wave::keys) {
        const double other = range.value_at(range.position_of(now) + (is_high ? -0.25 : 0.25));
        modulator.set(rows.keyframes, Value::List{readable_list({0, now}), readable_list({2, other})});
    } else {
        modulator.set(rows.amount, (is_high ? -1 : 1) * std::abs(default_amount(key, settings)));
    }
    if (wave == Wave::envelope) {
        modulator.set(rows.beats, 1);
    }
    check_modulator(scene, modulator);
    scene.modulators.push_back(std::move(modulator));
}

bool has_target(const Scene& scene, const Settings& modulator) {
    try {
        target_of(scene, modulator);
        return true;
    } catch (const Error&) {
        return false;
    }
}

std::vector<std::string> keep_modulated_values(Scene& scene,
                                               const std::function<Value(const Address&)>& value_for) {
    std::vector<std::string> kept;
    for (const Settings& modulator : scene.modulators) {
        const std::string& target = modulator.text(keys::modulator.target);
        try {
            const Address address = Address::find(scene, target);
            const Parameter& row = *address.key.parameter;
            // A list that holds structure is not restored, since it might no longer fit.
            if (Settings& settings = address.settings_in(scene);
                row.type <= Type::reals && settings.get(row).is_null()) {
                settings.set(row, value_for(address));
                kept.push_back(target);
            }
        } catch (const Error&) {
            continue; // The target no longer exists.
        }
    }
    return kept;
}

Scene modulated(const Scene& scene, const Signals& signals, const ModulatorLead& lead_of) {
    Scene moved = scene;
    Random seeds(static_cast<std::uint64_t>(scene.settings.integer(keys::scene.seed)));
    for (std::size_t i = 0; i < moved.modulators.size(); ++i) {
        const Settings modulator = moved.modulators[i]; // An earlier modulator may have changed it.
        move_target(moved, modulator,
                    signal_of(modulator, signals, seeds.bits(), lead_of ? lead_of(i, modulator) : 0));
    }
    moved.modulators.clear();
    return moved;
}

double modulation_seconds(const Scene& scene) {
    const double beat_seconds = 60 / scene.settings.real(keys::scene.tempo);
    double longest = 0;
    for (const Settings& modulator : scene.modulators) {
        longest = std::max(longest, modulator.get(keys::modulator.seconds)
                                        .number()
                                        .value_or(beat_seconds * modulator.real(keys::modulator.beats)));
    }
    return longest > 0 ? longest * std::ceil(8 * beat_seconds / longest) : 16 * beat_seconds;
}

} // namespace fernlight
