#pragma once

#include "models/lattice/trial.hpp"
#include "search/evolution.hpp"

// The continuous scores, from 0 to 1, each with the experiment whose measurements it reads. Each score
// multiplies several measures from 0 to 1, so a pattern must do well in all of them.
namespace fernlight::search {

lattice::Trial ornament_experiment();
Verdict ornament_score(const lattice::Observation& measured);

lattice::Trial rings_experiment();
Verdict rings_score(const lattice::Observation& measured);

lattice::Trial spirals_experiment();
Verdict spirals_score(const lattice::Observation& measured);

} // namespace fernlight::search
