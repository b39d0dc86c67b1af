#pragma once

#include "models/flame/flame.hpp"
#include "models/ifs/blend.hpp"

// Which xform turns into which, and what lies between them.
namespace fernlight::flame {

/// An xform of each flame. One that has no partner fades out or in by its probability, and keeps its shape.
struct Pair {
    std::optional<std::size_t> from;
    std::optional<std::size_t> to;
};

/// `optimal` pairs those whose variations, maps and probabilities are most alike; the others pair by index.
/// If the flames `revolve`, one that does is never paired with one that does not.
std::vector<Pair> pair_xforms(const Flame& from, const Flame& to, Matching matching, bool revolve);

/// Every xform by itself. The flames between then hold both ends' figures, so they cannot collapse.
std::vector<Pair> no_pairs(const Flame& from, const Flame& to);

/// The flame that lies `amount` of the way. At every amount it has the same terms, some of them with no
/// weight, so one shader draws them all. The ends have no symmetry left to unfold.
Flame blended(const Flame& from, const Flame& to, const std::vector<Pair>& pairs, Blending blending,
              double amount);

} // namespace fernlight::flame
