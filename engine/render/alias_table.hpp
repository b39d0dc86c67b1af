#pragma once

#include <vector>

namespace fernlight {

/// A choice in constant time: a slot is drawn evenly, and then either kept or left for its alias.
struct AliasSlot {
    double kept = 1; ///< The chance of that.
    int alias = 0;
};

/// By Vose's method. The probabilities sum to 1.
std::vector<AliasSlot> alias_table(std::vector<double> probabilities);

} // namespace fernlight
