#pragma once

#include "models/ifs/ifs.hpp"
#include "models/rgs/system.hpp"

// Converts between regular generation systems and iterated function systems. Each vector of the generator is
// one similarity map, in the same order.
namespace fernlight::rgs {

/// Returns the maps whose attractor is the limit of the figure on the initiator's first vector.
Ifs ifs_of(const System& system);

/// Returns the language that restricts those maps to the figure. In a system of the growth type, a vector
/// that is not replaced becomes all words over the letters that cover the base.
Automaton words_of_attractor(const System& system);

/// Returns a system that accepts all words and whose limit is the attractor. Throws unless every map is a
/// contracting 2D similarity.
System system_of(const Ifs& ifs);

} // namespace fernlight::rgs
