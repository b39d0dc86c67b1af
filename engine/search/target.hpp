#pragma once

#include "core/picture.hpp"
#include "models/lattice/trial.hpp"
#include "search/evolution.hpp"

namespace fernlight::search {

/// On a small lattice of the picture's shape. The target is its lightness over black, with a deviation of 1.
/// Fails if the picture is flat.
lattice::Trial target_trial(const Picture8& picture);

/// The best correlation with the target, or with its negative.
Verdict target_score(const std::vector<lattice::Look>& looks, const lattice::Observation& seen);

} // namespace fernlight::search
