#pragma once

#include "models/flame/flame.hpp"
#include "models/ifs/blend.hpp"

// Decides which xform of one flame morphs into which xform of another, and blends them.
namespace fernlight::flame {

/// The index of an xform in each flame. An xform without a partner keeps its shape, and fades in or out
/// through its probability.
struct Pair {
    std::optional<std::size_t> from;
    std::optional<std::size_t> to;
};

/// `optimal` pairs the xforms whose variations, maps and probabilities are most alike; the other modes pair
/// by index. If `revolve` is true, an xform that revolves is not paired with one that does not.
std::vector<Pair> pair_xforms(const Flame& from, const Flame& to, Matching matching, bool revolve);

/// Leaves every xform without a partner. Intermediate flames then contain the figures of both ends, so they
/// cannot collapse.
std::vector<Pair> no_pairs(const Flame& from, const Flame& to);

/// Returns the flame that lies `amount` of the way from `from` to `to`. It has the same terms at every
/// amount, some with weight 0, so one shader draws the whole morph. The symmetry of both ends must already be
/// expanded into xforms.
Flame blended(const Flame& from, const Flame& to, const std::vector<Pair>& pairs, Blending blending,
              double amount);

} // namespace fernlight::flame
