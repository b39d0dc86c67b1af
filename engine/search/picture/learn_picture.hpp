#pragma once

#include "core/picture.hpp"
#include "core/progress.hpp"
#include "models/quadtree/grammar.hpp"

namespace fernlight::search {

inline constexpr double max_tolerance = 100;

struct Inferred {
    quadtree::Grammar grammar;
    int levels = 0;       ///< Of the picture as it was learned.
    double tolerance = 0; ///< That was used, in units of the picture's contrast.
    double error = 0; ///< The root mean square difference between the picture and one that the grammar draws.
    double dimension = 0; ///< Of the picture, by box counting.
};

/// Cuts a picture into a quad-tree, and matches each square with a dictionary of those before it; the counts
/// of the matches become the probabilities of the rules.
///
/// A tolerance that would give too many rules is raised. With none given, a picture of two colours is either
/// kept exactly or reduced to one symbol, whichever describes it in fewer bits.
Inferred learn_picture(const Picture8& picture, std::optional<double> tolerance = std::nullopt,
                       const Report& report = ignore_progress);

} // namespace fernlight::search
