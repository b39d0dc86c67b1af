#pragma once

#include "core/parameter.hpp"
#include "models/lattice/recipe.hpp"

// A lattice as scene keys. Reading fails, with the line, on a list of the wrong shape.
namespace fernlight {

/// In the shortest form that holds what is written.
lattice::Genes genes_from(const Settings& settings);
void set_genes(Settings& settings, const lattice::Genes& genes);

lattice::Ground ground_from(const Settings& settings, std::uint64_t seed);
lattice::Recipe recipe_from(const Settings& settings, std::uint64_t seed);

/// The oldest stroke gives way if there is no more room.
void add_stroke(Settings& settings, const lattice::Stroke& stroke);

/// How a lattice is shown: see `keys::surface`.
struct LatticeLook {
    int channel = 0; ///< 0 to 2 for one concentration, or 3 for all.
    bool crisp = false;
    bool blends = true;
    bool tiles = false;
    int terraces = 0;
    double rim = 0;
    double equalize = 0;

    bool operator==(const LatticeLook&) const = default;
};

LatticeLook look_from(const Settings& settings);

} // namespace fernlight
