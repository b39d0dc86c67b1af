#pragma once

#include "models/lattice/trial.hpp"
#include "search/evolution.hpp"

// The graded scores, from 0 to 1, each with the trial whose observation it reads. A score is a product of
// virtues, so that none can make up for the lack of another.
namespace fernlight::search {

lattice::Trial ornament_trial();
Verdict ornament_score(const lattice::Observation& seen);

lattice::Trial rings_trial();
Verdict rings_score(const lattice::Observation& seen);

lattice::Trial spirals_trial();
Verdict spirals_score(const lattice::Observation& seen);

} // namespace fernlight::search
