#pragma once

#include "models/grammar/grammar.hpp"
#include "models/lines/derivation.hpp"

#include <optional>

// A successor replaces its parent's segment from end to end, and each of its symbols points in its heading
// relative to the parent. A start symbol with no heading closes its successor into a regular polygon.
namespace fernlight::grammar {

/// Fails if a symbol lacks a heading that it needs, or if a successor does not shrink.
void check_vectors(const Grammar& grammar, const Pose& pose);

/// Every choice is left open, for the seed to make when the figure is traced.
lines::Derivation derive_vectors(const Grammar& grammar, const Pose& pose, int depth);

/// Almost surely that of the limit; absent if it does not keep growing.
std::optional<double> vector_dimension(const Grammar& grammar, const Pose& pose);

} // namespace fernlight::grammar
