#pragma once

#include "models/grammar/grammar.hpp"
#include "models/lines/derivation.hpp"

#include <optional>

// Turtle mode: the string steers a turtle, which starts at the origin, faces right and takes steps of length
// 1.
namespace fernlight::grammar {

/// Derives the figure. With a fractional `depth`, the last level has grown only partly out of the level
/// before it. A stochastic symbol's choices decide where the turtle ends, so they are all made here, from
/// `seed`. The shapes of deterministic symbols are shared between their occurrences.
lines::Derivation derive_turtle(const Grammar& grammar, const Pose& pose, double depth, std::uint64_t seed);

/// Returns the expected number of parts that `derive_turtle` makes, without the shared ones. Call this first,
/// to check the cost.
double expected_parts(const Grammar& grammar, const Pose& pose, int depth);

/// Estimates the fractal dimension from how the number of segments and the figure's size grow with the depth.
/// Returns nothing if the grammar is stochastic or scales its step, or if the estimate does not converge.
std::optional<double> turtle_dimension(const Grammar& grammar, const Pose& pose);

} // namespace fernlight::grammar
