#pragma once

#include "models/ifs/leg.hpp"
#include "models/ifs/timeline.hpp"

namespace fernlight {

inline constexpr std::size_t max_nodes = 256;

struct MorphNode {
    Ifs system;
    /// Without colours of its own, each map takes that of the map it grows from.
    bool has_colors = false;
};

struct MorphOptions {
    Matching matching = Matching::optimal;
    Blending blending = Blending::polar;
    bool normalize = true; ///< Scale every attractor to the size of the first.
    bool closed = true;    ///< Lead from the last node back to the first.
};

/// The way through a list of systems, each of which has an attractor. If any is solid, all are made so.
class Morph {
public:
    Morph(std::vector<MorphNode> nodes, const MorphOptions& options);

    Ifs system_at(Moment moment) const { return legs_[moment.leg].system_at(moment.amount); }

    /// Follows the attractor smoothly, and is a node's own extent at that node.
    Extent extent_at(Moment moment) const { return legs_[moment.leg].extent_at(moment.amount); }

    /// A node as it is shown: scaled and coloured, with its maps in the order given.
    const Ifs& node(std::size_t index) const { return systems_[index]; }

    /// The factor by which normalising enlarged a node.
    double scale_of(std::size_t index) const { return scales_[index]; }

private:
    std::vector<Ifs> systems_;
    std::vector<double> scales_;
    std::vector<Leg> legs_;
};

} // namespace fernlight
