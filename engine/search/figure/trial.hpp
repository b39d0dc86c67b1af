#pragma once

#include "core/random.hpp"
#include "models/rgs/system.hpp"

// Problems with known answers, for measuring how well figures are learned.
namespace fernlight::search {

/// A system of Liao and Shi's class, anywhere in the plane: 2 to 6 vectors that are joined and do not cross,
/// either a curve or a trunk with branches, some of them mirrored or reversed.
rgs::System system_of_the_class(Random& random);

std::vector<Segment> figure_of(const rgs::System& system, int depth);

/// In any order and direction, and rounded to five significant digits.
std::vector<Segment> as_bare_drawing(std::vector<Segment> figure, Random& random);

/// Whether the figure at `depth`, as a bare drawing, is learned so well that the next level is right too:
/// segment for segment, within a thousandth of its size.
bool is_recovered(const rgs::System& system, int depth, Random& random);

} // namespace fernlight::search
