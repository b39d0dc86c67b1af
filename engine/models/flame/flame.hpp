#pragma once

#include "models/flame/variation.hpp"
#include "models/ifs/ifs.hpp"

#include <optional>

// A fractal flame, after Draves and Reckase, "The Fractal Flame Algorithm". Its maps are stored with y up,
// like all other maps. Points are mirrored to flam3's y-down plane for the variations.
namespace fernlight::flame {

inline constexpr int max_symmetry = 32;

/// Returns a 2D map that scales, rotates anticlockwise, and then shifts.
Affine flat_similarity(double scale = 1, double radians = 0, glm::dvec2 offset = {});

/// One variation of an xform, with its weight and parameter values.
struct Term {
    const Variation* variation = nullptr;
    double weight = 0;
    std::vector<double> parameters;

    bool operator==(const Term&) const = default;
};

/// Returns a term whose parameters have the values that a file implies by omitting them.
Term default_term(const Variation& variation, double weight = 1);
/// Returns a term whose parameters have their typical values.
Term typical_term(const Variation& variation, double weight = 1);

/// An affine map, then a weighted sum of variations, and then an optional second affine map.
struct Xform {
    Map map{flat_similarity()};
    std::vector<Term> terms{default_term(variations().front())}; ///< In the order of `variations`.
    std::optional<Affine> post;
    double color_speed = 0.5; ///< How far the xform pulls a point's colour toward its own.
    double opacity = 1;
    bool revolves = true;
    /// Scales the probability of each xform being chosen after this one. Missing entries are 1.
    std::vector<double> chaos;

    double chaos_to(std::size_t next) const { return next < chaos.size() ? chaos[next] : 1; }
    /// Returns the fraction of the xform's points that are plotted, using flam3's opacity curve.
    double visibility() const;

    /// Returns the term of that variation, or null if there is none.
    const Term* find(const Variation* variation) const;
    /// Adds the term, or replaces the existing term of the same variation.
    void put(Term term);

    bool operator==(const Xform&) const = default;
};

struct Flame {
    std::vector<Xform> xforms; ///< Their probabilities sum to 1.
    /// Transforms each point as it is plotted, without affecting the walk. Its opacity is the probability
    /// that it is applied.
    std::optional<Xform> final;
    int symmetry = 1;    ///< The order of rotational symmetry. A negative value adds a mirror.
    double rotation = 0; ///< Rotates the picture about the origin, anticlockwise in radians.

    bool operator==(const Flame&) const = default;
};

/// Converts a map between y up and flam3's y down, in either direction.
Affine mirrored_in_y(Affine map);

/// Returns a flame that looks the same as a 2D system.
Flame flame_of(const Ifs& system);

/// Returns the affine map that each xform starts with.
Ifs maps_of(const Flame& flame);

/// Returns the whole xform as one affine map, if `linear` is its only variation.
std::optional<Affine> as_one_map(const Xform& xform);

/// Returns an ordinary system with the same points and colours, before the flame's rotation. Returns nothing
/// if there is no such system, or if a walker's position or colour would converge too slowly. The flame's
/// symmetry must already be expanded into xforms.
std::optional<Ifs> as_linear_ifs(const Flame& flame);

/// Makes the probabilities sum to 1. Throws in the same cases as `normalized` for a system.
Flame normalized(Flame flame);

/// Returns the xforms that produce a symmetry, each with the given probability.
std::vector<Xform> symmetry_xforms(int symmetry, double probability);

/// Returns the flame with its symmetry expanded into xforms. Each added xform is as likely as all the
/// original xforms together.
Flame with_expanded_symmetry(Flame flame);

/// Returns the flame with the map of each xform that `revolves` rotated about its offset.
Flame revolved(Flame flame, double radians);

/// These two preserve the `chaos` between the other xforms. A copy is appended, and takes half of the
/// original's probability.
void copy_xform(Flame& flame, std::size_t index);
void remove_xform(Flame& flame, std::size_t index);

/// Returns the probability of each xform being chosen after `last`. They sum to 1. If the `chaos` of `last`
/// allows no xform, it is ignored.
std::vector<double> probabilities_after(const Flame& flame, const Xform& last);

} // namespace fernlight::flame
