#pragma once

#include "models/flame/variation.hpp"
#include "models/ifs/ifs.hpp"

#include <optional>

// A fractal flame. Its maps are given with y up, as all others are, and are mirrored for the variations.
namespace fernlight::flame {

inline constexpr int max_symmetry = 32;

/// A map of the plane that scales, turns anticlockwise, and shifts.
Affine flat_similarity(double scale = 1, double radians = 0, glm::dvec2 offset = {});

/// A variation in use.
struct Term {
    const Variation* variation = nullptr;
    double weight = 0;
    std::vector<double> knobs;

    bool operator==(const Term&) const = default;
};

/// With its knobs as a file that leaves them out has them; or at their typical values.
Term plain_term(const Variation& variation, double weight = 1);
Term typical_term(const Variation& variation, double weight = 1);

/// A map, then a weighted sum of variations, and then maybe another map.
struct Xform {
    Map map{flat_similarity()};
    std::vector<Term> terms{plain_term(variations().front())}; ///< In the order of `variations`.
    std::optional<Affine> post;
    double color_speed = 0.5; ///< How far it pulls a point's colour toward its own.
    double opacity = 1;
    bool revolves = true;
    std::vector<double> chaos; ///< Scales the probability of each map after this one; 1 where it ends.

    double chaos_to(std::size_t next) const { return next < chaos.size() ? chaos[next] : 1; }
    /// The share of its points that are plotted, by flam3's curve.
    double visibility() const;

    /// Null if it has none of that variation.
    const Term* find(const Variation* variation) const;
    /// Adds the term, or replaces that of its variation.
    void put(Term term);

    bool operator==(const Xform&) const = default;
};

struct Flame {
    std::vector<Xform> xforms; ///< Their probabilities sum to 1.
    /// Acts on each point as it is plotted, and not on the walk. Its opacity is the chance that it does.
    std::optional<Xform> final;
    int symmetry = 1;    ///< Of that many turns; with a mirror too if it is negative.
    double rotation = 0; ///< Of the picture about the origin, anticlockwise in radians.

    bool operator==(const Flame&) const = default;
};

/// The same map in flam3's plane, or back.
Affine mirrored_in_y(Affine map);

/// The flame that looks the same as a flat system.
Flame flame_of(const Ifs& system);

/// The first maps of its xforms.
Ifs maps_of(const Flame& flame);

/// The whole of an xform as one map, if its only variation is the linear one.
std::optional<Affine> as_one_map(const Xform& xform);

/// The plain system with the same points and colours, before the rotation; absent if there is none, or if it
/// does not soon forget where a walker began. The flame has no symmetry left to unfold.
std::optional<Ifs> as_plain_system(const Flame& flame);

/// Fails as `normalized` does for a system.
Flame normalized(Flame flame);

/// The xforms that give a symmetry, each with this probability.
std::vector<Xform> symmetry_xforms(int symmetry, double probability);

/// With its symmetry spelled out as xforms, each as likely as all its own together.
Flame unfolded(Flame flame);

/// With the maps of the xforms that revolve turned about their offsets.
Flame revolved(Flame flame, double radians);

/// These two keep the chaos of the others as it was. The copy goes last, and takes half the probability.
void copy_xform(Flame& flame, std::size_t index);
void remove_xform(Flame& flame, std::size_t index);

/// The probabilities of the maps after one of them, which sum to 1. If its chaos allows none, it is ignored.
std::vector<double> chances_after(const Flame& flame, const Xform& last);

} // namespace fernlight::flame
