#pragma once

#include "core/parameter.hpp"
#include "core/sound.hpp"
#include "scene/layer_kind.hpp"

namespace fernlight {

/// The inputs of all modulators at one instant.
struct Signals {
    double time = 0; ///< The scene's time.
    double beat = 0; ///< Counted from the start of the bar in which the scene began.
    double tempo = 120;
    Sound sound;
    double since_pad = never;
};

/// In the order of `keys::modulator.source`.
enum class Wave : std::uint8_t {
    sine,
    triangle,
    saw,
    square,
    noise,
    steps,
    keys,
    envelope,
    onset,
    pad,
    level,
    bass,
    mid,
    treble
};

/// Whether a parameter of `keys::modulator` has any effect on this modulator.
bool modulator_uses(const Settings& modulator, const Parameter& parameter);

/// Throws unless the modulator's keyframes are well formed and in order.
void check_keyframes(const Settings& modulator);

/// The value of a modulator's source: -1 to 1 for a sine, a triangle, noise and steps; the given values for
/// keyframes; 0 to 1 for the rest. `lead` advances the source by that many cycles.
double signal_of(const Settings& modulator, const Signals& signals, std::uint64_t seed, double lead = 0);

/// The cycles that the modulator has run, without its `phase`.
double cycles_of(const Settings& modulator, const Signals& signals);

/// The cycles at which a modulator continues without a jump, when its settings change from `before` to
/// `after` at `cycles`.
double continued_cycles(const Settings& before, double cycles, const Settings& after);

/// The modulator's motion, in seconds at that tempo. Random sources never repeat, and sound sources count as
/// still.
Motion motion_of_modulator(const Settings& modulator, double tempo);

} // namespace fernlight
