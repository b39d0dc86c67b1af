#pragma once

#include "core/parameter.hpp"

#include <array>

// Every periodic motion in a layer is at `rate * time + phase`, in turns. The key `phases` holds the phases.
namespace fernlight {

/// A morph counts its `loop` in legs. The last three are the waves of the wind.
enum class Cycle : std::uint8_t { loop, revolve, spin, color, gust, sway, flutter };
inline constexpr std::array<std::string_view, 7> cycle_names{"loop", "revolve", "spin",   "color",
                                                             "gust", "sway",    "flutter"};

/// A number for each cycle.
struct PerCycle {
    std::array<double, cycle_names.size()> numbers{};

    double& operator[](Cycle cycle) { return numbers[static_cast<std::size_t>(cycle)]; }
    double operator[](Cycle cycle) const { return numbers[static_cast<std::size_t>(cycle)]; }
    bool operator==(const PerCycle&) const = default;
};

double phase_of(const Settings& layer, Cycle cycle);
PerCycle phases_of(const Settings& layer);
void add_phases(Settings& layer, const PerCycle& more);

/// Throws unless `phases` holds only numbers, for known cycles.
void check_phases(const Settings& layer);

/// The seconds by which these phases advance a layer's main motion: the first of its loop, its revolving and
/// its camera's spin that moves.
double lead_seconds(const PerCycle& phases, const PerCycle& rates);

} // namespace fernlight
