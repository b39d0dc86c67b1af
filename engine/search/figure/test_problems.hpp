#pragma once

#include "core/random.hpp"
#include "models/rgs/system.hpp"

// Problems with known answers, for measuring how well figures are learned.
namespace fernlight::search {

/// Returns a random system of Liao and Shi's class, anywhere in the plane. Its generator has 2 to 6 connected
/// vectors that do not cross, and is either a curve or a trunk with branches. Some vectors are mirrored or
/// reversed.
rgs::System random_test_system(Random& random);

std::vector<Segment> figure_of(const rgs::System& system, int depth);

/// Returns the segments in random order and direction, rounded to five significant digits.
std::vector<Segment> shuffled_and_rounded(std::vector<Segment> figure, Random& random);

/// Shuffles and rounds the figure at `depth`, and learns a system from it. Returns whether that system also
/// predicts the next level, with every segment within a thousandth of the figure's size.
bool is_recovered(const rgs::System& system, int depth, Random& random);

} // namespace fernlight::search
