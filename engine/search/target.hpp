#pragma once

#include "core/picture.hpp"
#include "models/lattice/evaluator.hpp"
#include "search/evolution.hpp"

namespace fernlight::search {

/// Returns an experiment on a small lattice with the picture's aspect ratio. Its target is the picture's
/// lightness over black, scaled to a standard deviation of 1. Throws if the picture has almost no contrast.
lattice::Experiment target_experiment(const Picture8& picture);

/// Returns the best correlation with the target or with its negative.
Evaluation target_score(const std::vector<lattice::Checkpoint>& checkpoints,
                        const lattice::Observation& measured);

} // namespace fernlight::search
