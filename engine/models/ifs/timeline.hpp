#pragma once

#include <cstddef>
#include <cstdint>

namespace fernlight {

enum class Loop : std::uint8_t { cycle, pingpong, once };
enum class Easing : std::uint8_t { smooth, smoother, linear };

/// A position in a morph. Leg `i` leads from node `i` to the next node, or from the last node to the first.
struct MorphPosition {
    std::size_t leg = 0;
    double amount = 0; ///< From 0 to 1, eased.
};

/// Converts time to a position in a morph.
struct Timeline {
    std::size_t nodes = 2;
    Loop loop = Loop::cycle;
    Easing easing = Easing::smooth;
    double leg_seconds = 4;
    double hold = 0;  ///< The fraction of each leg that is spent resting at its nodes.
    double phase = 0; ///< The position at time 0, in legs.

    /// Returns the seconds until the morph repeats or ends.
    double duration() const;

    MorphPosition at(double seconds) const;

    /// Returns the node that is closest at that time.
    std::size_t nearest_node(double seconds) const;
    double time_of_node(std::size_t node) const { return (static_cast<double>(node) - phase) * leg_seconds; }
};

} // namespace fernlight
