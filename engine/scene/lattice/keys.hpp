#pragma once

#include "models/lattice/domain.hpp"
#include "models/lattice/reaction.hpp"
#include "scene/keys.hpp"

// The parameters of the reaction lattice. Each row is: key, type, default, range, unit, help.
namespace fernlight::keys {

struct LatticeKeys : ParameterTable {
    LatticeKeys();
    const Parameter& palette = add(palette_row());
    const Parameter& size = add({"size",
                                 Type::extent,
                                 Value::List{100, 100},
                                 {1, lattice::max_side},
                                 "cells",
                                 "The size of the lattice, as [columns, rows]."});
    const Parameter& boundary = add({"boundary",
                                     Type::choice,
                                     "zero",
                                     {},
                                     "",
                                     "What lies beyond an edge: nothing (zero), or the opposite edge (wrap).",
                                     {"zero", "wrap"}});
    const Parameter& frame = add({"frame",
                                  Type::choice,
                                  "none",
                                  {},
                                  "",
                                  "Removes the cells outside this shape.",
                                  {"none", "round", "polygon"}});
    const Parameter& sides = add({"sides",
                                  Type::integer,
                                  8,
                                  {3, 24},
                                  "",
                                  "The number of sides of a polygon frame. One corner is at the top."});
    const Parameter& start = add({"start",
                                  Type::choice,
                                  "automatic",
                                  {},
                                  "",
                                  "The pattern at step 0. Automatic chooses uniform, or spot if the lattice "
                                  "wraps and has no frame, because a uniform start would then stay flat.",
                                  {"automatic", "uniform", "spot", "noise", "vortex"}});
    const Parameter& fold =
        add({"fold",
             Type::toggle,
             true,
             {},
             "",
             "Computes only the part that the symmetry does not repeat. The result is the same."});
};
extern const LatticeKeys cells;

struct ReactionKeys : ParameterTable {
    static constexpr Range positive{lattice::least_positive_gene, lattice::largest_gene, true};
    static constexpr Range any{-lattice::largest_gene, lattice::largest_gene};

    ReactionKeys();
    const Parameter& b = add({"b", Type::real, 0.15, positive, "", "The sum of the three concentrations."});
    const Parameter& k = add({"k", Type::array, Value::list_of({3.75, 3.13}), positive, "",
                              "The rate constants of the two reactions."});
    const Parameter& alpha = add(
        {"alpha", Type::array, Value::list_of({4.05, -5.1, 3.96}), any, "",
         "The weights of a cell's own concentrations: 3 numbers, or 2 × 3 to give each reaction its own."});
    const Parameter& beta = add({"beta", Type::array, Value::list_of({2.68, -6.55, 6.26}), any, "",
                                 "The weights of the 3 × 3 block around a cell: 3 numbers, 2 × 3, or 2 × 3 × "
                                 "9 to give each cell of the block its own, row by row."});
    const Parameter& disorder =
        add({"disorder",
             Type::real,
             0,
             {0, 0.4},
             "",
             "The amount of noise that is added in every step. It breaks the symmetry."});
    const Parameter& strokes = add(
        {"strokes",
         Type::rows,
         Value::List(),
         {},
         "",
         "The brush strokes. Each is [time, x0, y0, x1, y1, radius, substance from 1, mirrored as 0 or 1]."});
};
extern const ReactionKeys reaction;

struct PaceKeys : ParameterTable {
    PaceKeys();
    const Parameter& start_step = add(
        {"start_step", Type::integer, 0, {0, 1e6}, "", "The number of steps that are run before time 0."});
    const Parameter& rate = add({"rate", Type::real, 8, {0, 1e5}, "steps/s", "How fast the lattice runs."});
    const Parameter& stride =
        add({"stride",
             Type::integer,
             2,
             {1, 64},
             "",
             "The number of steps from one frame to the next. It hides a flicker that has this period."});
    const Parameter& seconds = add({"seconds",
                                    Type::real,
                                    20,
                                    {0.1, 3600, true},
                                    "s",
                                    "The length of a video, of the timeline and of a colour cycle. The "
                                    "lattice keeps running after this time."});
};
extern const PaceKeys pace;

struct SurfaceKeys : ParameterTable {
    SurfaceKeys();
    const Parameter& show = add({"show",
                                 Type::choice,
                                 "x1",
                                 {},
                                 "",
                                 "The concentration to show, or rgb for all three as red, green and blue.",
                                 {"x1", "x2", "x3", "rgb"}});
    const Parameter& style = add({"style",
                                  Type::choice,
                                  "smooth",
                                  {},
                                  "",
                                  "Smooth interpolates between cells. Cells draws sharp squares as in the "
                                  "paper, in 128 colours of the palette that the seed shuffles.",
                                  {"smooth", "cells"}});
    const Parameter& blend =
        add({"blend", Type::toggle, true, {}, "", "In the smooth style, fades each frame into the next."});
    const Parameter& equalize =
        add({"equalize",
             Type::real,
             0.7,
             {0, 1},
             "",
             "Histogram equalization: gives more of the palette to the values that are common."});
    const Parameter& terraces = add({"terraces",
                                     Type::integer,
                                     0,
                                     {0, 32},
                                     "",
                                     "Cuts the relief into this many flat steps. At 0 it stays smooth."});
    const Parameter& rim =
        add({"rim", Type::real, 1.6, {0, 12}, "cells", "The width of the rim along a frame."});
    const Parameter& tile =
        add({"tile", Type::toggle, false, {}, "", "Repeats the lattice over the whole plane."});
};
extern const SurfaceKeys surface;

} // namespace fernlight::keys
