#pragma once

#include "models/grammar/grammar.hpp"
#include "models/lines/derivation.hpp"

#include <optional>

// Vector mode, as in Iordan and Pănoiu's examples: a successor replaces its parent's segment from end to end,
// and each of its symbols points in its heading relative to the parent. A start symbol with no heading closes
// its successor into a regular polygon.
namespace fernlight::grammar {

/// Throws if a symbol lacks a heading that it needs, or if a successor does not shrink.
void check_vectors(const Grammar& grammar, const Pose& pose);

/// Derives the figure with its random choices left open. The seed decides them when the figure is traced.
lines::Derivation derive_vectors(const Grammar& grammar, const Pose& pose, int depth);

/// Returns the dimension that the limit figure has with probability 1, or nothing if the figure stops
/// growing.
std::optional<double> vector_dimension(const Grammar& grammar, const Pose& pose);

} // namespace fernlight::grammar
