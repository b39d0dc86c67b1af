#pragma once

#include "models/ifs/ifs.hpp"
#include "models/rgs/system.hpp"

// A generator is a system of similarities, with its letters in the same order.
namespace fernlight::rgs {

/// The maps whose attractor is the limit of what grows on the initiator's first vector.
Ifs ifs_of(const System& system);

/// The language that restricts those maps to the figure. In a system of the growth type, a vector that is
/// left as it is becomes all words over the letters that cover it.
Automaton words_of_attractor(const System& system);

/// A system of all words whose limit is the attractor. Fails unless every map is a flat similarity that
/// shrinks.
System system_of(const Ifs& ifs);

} // namespace fernlight::rgs
