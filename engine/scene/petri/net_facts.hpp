#pragma once

#include "core/value.hpp"
#include "models/petri/analysis.hpp"
#include "scene/petri/net_value.hpp"

namespace fernlight {

/// An analysis as `info` and the window report it. An undecided property is null, and an unbounded count is
/// infinite.
Value::Table facts_of(const petri::MarkedNet& marked, const petri::Analysis& analysis);

/// Analyses a layer's net from its initial marking, which may take seconds. Stops on Ctrl-C.
Value::Table net_facts(const NetSource& source, const Settings& settings, double time);

} // namespace fernlight
