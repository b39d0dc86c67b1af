#include "scene/modulation/signal.hpp"

#include "core/error.hpp"
#include "core/random.hpp"
#include "scene/modulation/keys.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fernlight {
namespace {

constexpr std::size_t max_modulator_keyframes = 1024;

enum class Ease : std::uint8_t { smooth, linear, in, out, step };

struct Keyframe {
    double place = 0;
    double value = 0;
    Ease ease = Ease::smooth; ///< Toward the next keyframe.
};

std::vector<Keyframe> keyframes_in(const Settings& modulator) {
    const Value& given = modulator.get(keys::modulator.keyframes);
    const auto* rows = given.get_if<Value::List>();
    if (rows == nullptr || rows->empty() || rows->size() > max_modulator_keyframes) {
        fail_at({"", given.line()}, "this source needs 1 to {} keyframes, as in keys = [[0, 0.5], [2, 1]]",
                max_modulator_keyframes);
    }
    std::vector<Keyframe> keyframes;
    for (const Value& row : *rows) {
        const auto* parts = row.get_if<Value::List>();
        const bool fits = parts != nullptr && (parts->size() == 2 || parts->size() == 3);
        const double place = fits ? (*parts)[0].number().value_or(NAN) : NAN;
        const double value = fits ? (*parts)[1].number().value_or(NAN) : NAN;
        const bool in_order = place >= (keyframes.empty() ? 0 : keyframes.back().place) && place <= 1e9;
        if (!in_order || !std::isfinite(value)) {
            fail_at(
                {"", row.line()},
                "a keyframe is [place, value] or [place, value, easing], with the places in order from 0");
        }
        Settings own;
        own.set(keys::modulator.easing,
                parts->size() == 3 ? parts->back() : modulator.get(keys::modulator.easing));
        keyframes.push_back({place, value, own.choice<Ease>(keys::modulator.easing)});
    }
    return keyframes;
}

double eased_by(Ease ease, double amount) {
    switch (ease) {
    case Ease::smooth: return glm::smoothstep(0.0, 1.0, amount);
    case Ease::in: return amount * amount * amount;
    case Ease::out: return 1 - std::pow(1 - amount, 3);
    case Ease::step: return 0;
    case Ease::linear: break;
    }
    return amount;
}

/// With a `length`, the last keyframe leads on to the first of the next cycle.
double keyframed(std::vector<Keyframe> keyframes, double place, std::optional<double> length) {
    if (length) {
        place += place < keyframes.front().place ? *length : 0;
        keyframes.push_back(
            {std::max(keyframes.front().place + *length, keyframes.back().place), keyframes.front().value});
    }
    const auto next = std::ranges::upper_bound(keyframes, place, {}, &Keyframe::place);
    if (next == keyframes.begin() || next == keyframes.end()) {
        return (next == keyframes.begin() ? keyframes.front() : keyframes.back()).value;
    }
    const Keyframe& last = *std::prev(next);
    return std::lerp(last.value, next->value,
                     eased_by(last.ease, (place - last.place) / (next->place - last.place)));
}

double envelope_after(const Settings& modulator, double seconds) {
    const double attack = modulator.real(keys::modulator.attack);
    if (seconds < attack) {
        return std::max(seconds, 0.0) / attack;
    }
    return std::pow(std::max(1 - (seconds - attack) / modulator.real(keys::modulator.release), 0.0), 2);
}

/// In seconds or in beats.
double cycle_length(const Settings& modulator) {
    return modulator.real(modulator.has(keys::modulator.seconds) ? keys::modulator.seconds
                                                                 : keys::modulator.beats);
}

double units_in_a_second(const Settings& modulator, double tempo) {
    return modulator.has(keys::modulator.seconds) ? 1 : tempo / 60;
}

double random_level(std::uint64_t seed, double cycle) {
    return Random(Random(seed).bits() ^ static_cast<std::uint64_t>(std::llround(cycle))).between(-1, 1);
}

} // namespace

bool modulator_uses(const Settings& modulator, const Parameter& parameter) {
    const auto& rows = keys::modulator;
    const auto wave = modulator.choice<Wave>(rows.source);
    if (&parameter == &rows.keyframes || &parameter == &rows.easing) {
        return wave == Wave::keys;
    }
    if (&parameter == &rows.attack || &parameter == &rows.release) {
        return wave >= Wave::envelope && wave <= Wave::pad;
    }
    if (&parameter == &rows.amount) {
        return wave != Wave::keys;
    }
    if (&parameter == &rows.beats && modulator.has(rows.seconds)) {
        return false;
    }
    return &parameter == &rows.target || &parameter == &rows.source || wave <= Wave::envelope;
}

void check_keyframes(const Settings& modulator) { keyframes_in(modulator); }

double cycles_of(const Settings& modulator, const Signals& signals) {
    const bool follows_beat = !modulator.has(keys::modulator.seconds) && modulator.flag(keys::modulator.loop);
    return (follows_beat ? signals.beat : signals.time * units_in_a_second(modulator, signals.tempo)) /
           cycle_length(modulator);
}

double continued_cycles(const Settings& before, double cycles, const Settings& after) {
    const auto wave = after.choice<Wave>(keys::modulator.source);
    if ((wave != Wave::keys && wave != Wave::envelope) || cycle_length(before) == cycle_length(after)) {
        return cycles;
    }
    // Keyframes and envelopes have their own speed. The cycle only sets when they restart.
    const double phase = before.real(keys::modulator.phase);
    const double within = before.flag(keys::modulator.loop) ? glm::fract(cycles + phase) : cycles + phase;
    return within * cycle_length(before) / cycle_length(after) - phase;
}

Motion motion_of_modulator(const Settings& modulator, double tempo) {
    const auto wave = modulator.choice<Wave>(keys::modulator.source);
    const bool moves_nothing = wave != Wave::keys && modulator.get(keys::modulator.amount) == Value(0);
    if (wave > Wave::envelope || moves_nothing) {
        return {};
    }
    const double seconds = cycle_length(modulator) / units_in_a_second(modulator, tempo);
    if (modulator.flag(keys::modulator.loop)) {
        const bool is_random = wave == Wave::noise || wave == Wave::steps;
        return {.duration = seconds, .repeats = !is_random, .is_endless = is_random};
    }
    double end = seconds;
    if (wave == Wave::keys) {
        end = keyframes_in(modulator).back().place / units_in_a_second(modulator, tempo);
    } else if (wave == Wave::envelope) {
        end = modulator.real(keys::modulator.attack) + modulator.real(keys::modulator.release);
    }
    return {.duration = std::max(end - modulator.real(keys::modulator.phase) * seconds, 0.0),
            .repeats = false};
}

double signal_of(const Settings& modulator, const Signals& signals, std::uint64_t seed, double lead) {
    const bool loops = modulator.flag(keys::modulator.loop);
    const double length = cycle_length(modulator);
    // The small offset keeps a frame at the start of a cycle from being rounded into the previous cycle.
    const double cycles = cycles_of(modulator, signals) + lead + modulator.real(keys::modulator.phase) + 1e-9;
    const double within = loops ? glm::fract(cycles) : std::clamp(cycles, 0.0, 1.0);
    const double cycle = loops ? std::floor(cycles) : 0;
    switch (modulator.choice<Wave>(keys::modulator.source)) {
    case Wave::sine: return std::sin(2 * std::numbers::pi * within);
    case Wave::triangle: return 1 - 4 * std::abs(glm::fract(within + 0.25) - 0.5);
    case Wave::saw: return within;
    case Wave::square: return within < 0.5 ? 1 : 0;
    case Wave::noise:
        return std::lerp(random_level(seed, cycle), random_level(seed, cycle + 1),
                         within * within * within * (10 + within * (6 * within - 15)));
    case Wave::steps: return random_level(seed, cycle);
    case Wave::keys:
        return keyframed(keyframes_in(modulator), (cycles - cycle) * length,
                         loops ? std::optional(length) : std::nullopt);
    case Wave::envelope:
        return envelope_after(modulator,
                              (cycles - cycle) * length / units_in_a_second(modulator, signals.tempo));
    case Wave::onset: return envelope_after(modulator, signals.sound.since_onset);
    case Wave::pad: return envelope_after(modulator, signals.since_pad);
    case Wave::level: return signals.sound.level;
    case Wave::bass: return signals.sound.bass;
    case Wave::mid: return signals.sound.mid;
    case Wave::treble: break;
    }
    return signals.sound.treble;
}

} // namespace fernlight
