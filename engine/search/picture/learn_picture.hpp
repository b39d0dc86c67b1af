#pragma once

#include "core/picture.hpp"
#include "core/progress.hpp"
#include "models/quadtree/grammar.hpp"

namespace fernlight::search {

inline constexpr double max_tolerance = 100;

struct LearnedGrammar {
    quadtree::Grammar grammar;
    int levels = 0;       ///< The depth of the picture's quad-tree.
    double tolerance = 0; ///< The tolerance that was used, in units of the picture's contrast.
    /// The root-mean-square difference between the picture and one that the grammar draws.
    double error = 0;
    double dimension = 0; ///< The picture's box-counting dimension.
};

/// Infers a quad-tree grammar from a picture, as Iordan and Pănoiu outline it. Each square of the quad-tree
/// is matched against a dictionary of earlier squares, and the counts of the matches become the probabilities
/// of the rules.
///
/// A tolerance that would give too many rules is raised. If no tolerance is given, a picture of two colours
/// is either kept exactly or reduced to one symbol, whichever describes it in fewer bits.
LearnedGrammar learn_picture(const Picture8& picture, std::optional<double> tolerance = std::nullopt,
                             const ProgressCallback& report = ignore_progress);

} // namespace fernlight::search
