#pragma once

#include "models/grammar/grammar.hpp"
#include "models/lines/derivation.hpp"

#include <optional>

// The string steers a turtle, which starts at the origin, faces right and takes steps of 1.
namespace fernlight::grammar {

/// A fraction of a level grows the last one out of the one before. Where a stochastic symbol leaves the
/// turtle depends on its choices, so those are all made now, by `seed`; all else is shared.
lines::Derivation derive_turtle(const Grammar& grammar, const Pose& pose, double depth, std::uint64_t seed);

/// How many parts that gives on average, to be asked first. Those that are shared do not count.
double expected_parts(const Grammar& grammar, const Pose& pose, int depth);

/// From how the number of steps and the size grow. Absent for a grammar that is stochastic or scales its
/// step, and where the two do not settle.
std::optional<double> turtle_dimension(const Grammar& grammar, const Pose& pose);

} // namespace fernlight::grammar
