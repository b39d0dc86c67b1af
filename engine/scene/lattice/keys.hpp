#pragma once

#include "models/lattice/ground.hpp"
#include "models/lattice/reaction.hpp"
#include "scene/keys.hpp"

// The parameters of the reaction lattice. Each row is: key, type, default, range, unit, help.
namespace fernlight::keys {

struct LatticeKeys : ParameterTable {
    LatticeKeys();
    const Parameter& palette = add(palette_row());
    const Parameter& size = add(
        {"size", Type::extent, Value::List{100, 100}, {1, lattice::max_side}, "cells", "[columns, rows]."});
    const Parameter& boundary = add({"boundary",
                                     Type::choice,
                                     "zero",
                                     {},
                                     "",
                                     "What lies beyond the edge: nothing, or the other edge.",
                                     {"zero", "wrap"}});
    const Parameter& frame = add({"frame",
                                  Type::choice,
                                  "none",
                                  {},
                                  "",
                                  "Leaves out the cells beyond this shape.",
                                  {"none", "round", "polygon"}});
    const Parameter& sides =
        add({"sides", Type::integer, 8, {3, 24}, "", "Of a polygonal frame, which has a corner at the top."});
    const Parameter& start =
        add({"start",
             Type::choice,
             "automatic",
             {},
             "",
             "What step 0 holds. Automatic is uniform, or a spot if no edge would disturb that.",
             {"automatic", "uniform", "spot", "noise", "vortex"}});
    const Parameter& fold = add(
        {"fold", Type::toggle, true, {}, "", "Computes only the independent part. The result is the same."});
};
extern const LatticeKeys cells;

struct ReactionKeys : ParameterTable {
    static constexpr Range positive{lattice::least_positive_gene, lattice::largest_gene, true};
    static constexpr Range any{-lattice::largest_gene, lattice::largest_gene};

    ReactionKeys();
    const Parameter& b = add({"b", Type::real, 0.15, positive, "", "The sum of the three concentrations."});
    const Parameter& k = add({"k", Type::array, Value::list_of({3.75, 3.13}), positive, "",
                              "The rate constants of the two reactions."});
    const Parameter& alpha =
        add({"alpha", Type::array, Value::list_of({4.05, -5.1, 3.96}), any, "",
             "The weights of a cell's own concentrations: 3, or 2 × 3 for each reaction to have its own."});
    const Parameter& beta =
        add({"beta", Type::array, Value::list_of({2.68, -6.55, 6.26}), any, "",
             "Those of its 3 × 3 block: 3, 2 × 3, or 2 × 3 × 9 for each cell to have its own, row by row."});
    const Parameter& disorder =
        add({"disorder", Type::real, 0, {0, 0.4}, "", "Noise in every step, which breaks the symmetry."});
    const Parameter& strokes =
        add({"strokes",
             Type::rows,
             Value::List(),
             {},
             "",
             "The brush's: each is [time, x0, y0, x1, y1, radius, substance from 1, mirrored as 0 or 1]."});
};
extern const ReactionKeys reaction;

struct PaceKeys : ParameterTable {
    PaceKeys();
    const Parameter& start_step =
        add({"start_step", Type::integer, 0, {0, 1e6}, "", "The steps that are run before time 0."});
    const Parameter& rate = add({"rate", Type::real, 8, {0, 1e5}, "steps/s", "How fast it runs."});
    const Parameter& stride =
        add({"stride",
             Type::integer,
             2,
             {1, 64},
             "",
             "The steps from one frame to the next. It hides a flicker of that period."});
    const Parameter& seconds =
        add({"seconds",
             Type::real,
             20,
             {0.1, 3600, true},
             "s",
             "The length of a film, of the timeline and of a colour cycle. The lattice runs on after it."});
};
extern const PaceKeys pace;

struct SurfaceKeys : ParameterTable {
    SurfaceKeys();
    const Parameter& show = add({"show",
                                 Type::choice,
                                 "x1",
                                 {},
                                 "",
                                 "One concentration, or all three as red, green and blue.",
                                 {"x1", "x2", "x3", "rgb"}});
    const Parameter& style =
        add({"style",
             Type::choice,
             "smooth",
             {},
             "",
             "Cells are the paper's: crisp, in 128 of the palette's colours, shuffled by the seed.",
             {"smooth", "cells"}});
    const Parameter& blend =
        add({"blend", Type::toggle, true, {}, "", "The smooth style fades from each frame into the next."});
    const Parameter& equalize = add({"equalize",
                                     Type::real,
                                     0.7,
                                     {0, 1},
                                     "",
                                     "Gives more of the palette to the levels that are common."});
    const Parameter& terraces =
        add({"terraces", Type::integer, 0, {0, 32}, "", "Cuts the relief into this many layers."});
    const Parameter& rim =
        add({"rim", Type::real, 1.6, {0, 12}, "cells", "The width of the rim on a frame."});
    const Parameter& tile =
        add({"tile", Type::toggle, false, {}, "", "Repeats the lattice over the whole plane."});
};
extern const SurfaceKeys surface;

} // namespace fernlight::keys
