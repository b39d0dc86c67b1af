#pragma once

#include "core/parameter.hpp"
#include "models/lattice/setup.hpp"

// Converts between a lattice and scene keys. Reading a list of the wrong shape throws an error with its line.
namespace fernlight {

/// Returns the shortest form of genes that can hold the given values.
lattice::Genes genes_from(const Settings& settings);
void set_genes(Settings& settings, const lattice::Genes& genes);

lattice::Domain domain_from(const Settings& settings, std::uint64_t seed);
lattice::Setup setup_from(const Settings& settings, std::uint64_t seed);

/// Drops the oldest stroke if the list is full.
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
