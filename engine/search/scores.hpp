#pragma once

#include "models/lattice/evaluator.hpp"
#include "search/evolution.hpp"

// The continuous scores, from 0 to 1, each with the experiment whose measurements it reads. Each score
// multiplies several measures from 0 to 1, so a pattern must do well in all of them.
namespace fernlight::search {

lattice::Experiment ornament_experiment();
Evaluation ornament_score(const lattice::Observation& measured);

lattice::Experiment rings_experiment();
Evaluation rings_score(const lattice::Observation& measured);

lattice::Experiment spirals_experiment();
Evaluation spirals_score(const lattice::Observation& measured);

} // namespace fernlight::search
