#pragma once

#include "core/parameter.hpp"
#include "models/grammar/grammar.hpp"

namespace fernlight {

/// Reads and checks the keys of a grammar. An error carries the line of the value at fault.
grammar::Grammar grammar_from_settings(const Settings& settings);

} // namespace fernlight
