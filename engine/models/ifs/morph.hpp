#pragma once

#include "models/ifs/morph_leg.hpp"
#include "models/ifs/timeline.hpp"

namespace fernlight {

inline constexpr std::size_t max_nodes = 256;

struct MorphNode {
    Ifs system;
    /// If false, each map takes the colour of the map that it morphs from.
    bool has_colors = false;
};

struct MorphOptions {
    Matching matching = Matching::optimal;
    Blending blending = Blending::polar;
    bool normalize = true; ///< Scale every attractor to the size of the first.
    bool closed = true;    ///< Add a leg from the last node back to the first.
};

/// A morph through a list of systems, each of which must have an attractor. If any system is 3D, all are
/// converted to 3D.
class Morph {
public:
    Morph(std::vector<MorphNode> nodes, const MorphOptions& options);

    Ifs system_at(MorphPosition morph_position) const {
        return legs_[morph_position.leg].system_at(morph_position.amount);
    }

    /// The extent follows the attractor smoothly. At a node, it is that node's own extent.
    Extent extent_at(MorphPosition morph_position) const {
        return legs_[morph_position.leg].extent_at(morph_position.amount);
    }

    /// Returns a node as it is shown: scaled and coloured, with its maps in the order given.
    const Ifs& node(std::size_t index) const { return systems_[index]; }

    /// Returns the factor by which normalising scaled a node.
    double scale_of(std::size_t index) const { return scales_[index]; }

private:
    std::vector<Ifs> systems_;
    std::vector<double> scales_;
    std::vector<MorphLeg> legs_;
};

} // namespace fernlight
