#pragma once

#include <vector>

namespace fernlight {

/// An alias table makes a weighted random choice in constant time: draw a slot uniformly, then take either
/// that slot or its alias.
struct AliasSlot {
    double kept = 1; ///< The probability of taking the slot itself.
    int alias = 0;
};

/// Builds the table by Vose's method. The probabilities must sum to 1.
std::vector<AliasSlot> alias_table(std::vector<double> probabilities);

} // namespace fernlight
