#pragma once

#include "scene/address.hpp"
#include "scene/modulation/signal.hpp"
#include "scene/scene.hpp"

#include <functional>

namespace fernlight {

inline constexpr std::size_t max_modulators = 64;

/// Throws unless the modulator's target is a number in the scene, and its keyframes are valid.
void check_modulator(const Scene& scene, const Settings& modulator);
void check_modulators(const Scene& scene);

/// Adds a modulator, with defaults that suit the target and the source.
void add_modulator(Scene& scene, const std::string& target, Wave wave);

/// Whether the modulator's target is still a number in the scene.
bool has_target(const Scene& scene, const Settings& modulator);

/// A modulator needs a base value. This gives one to each target that an edit has made automatic, and returns
/// those targets.
std::vector<std::string> keep_modulated_values(Scene& scene,
                                               const std::function<Value(const Address&)>& value_for);

/// Returns the cycles by which a modulator is ahead. It is given the modulator's index, and its settings
/// after earlier modulators have changed them.
using ModulatorLead = std::function<double(std::size_t, const Settings&)>;

/// Applies the modulators at one instant, and returns the scene without them. Modulators that share a target
/// add up, in order.
Scene modulated(const Scene& scene, const Signals& signals, const ModulatorLead& lead_of = {});

/// The longest cycle of a modulator at the scene's own tempo, repeated to last at least 8 beats. Without
/// modulators, 16 beats.
double modulation_seconds(const Scene& scene);

} // namespace fernlight
