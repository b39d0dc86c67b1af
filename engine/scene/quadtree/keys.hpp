#pragma once

#include "models/quadtree/grammar.hpp"
#include "scene/keys.hpp"

// The parameters of a quad-tree grammar. Each row is: key, type, default, range, unit, help.
namespace fernlight::keys {

struct QuadtreeKeys : ParameterTable {
    QuadtreeKeys();
    const Parameter& palette = add({"palette",
                                    Type::palette,
                                    "aurora",
                                    {},
                                    "",
                                    "If it is set, each symbol takes its colour from this palette, according "
                                    "to the symbol's lightness."});
    const Parameter& rules = add({"rules",
                                  Type::script,
                                  {},
                                  {},
                                  "",
                                  "Required. One line for each symbol, with its colour and its rules."});
    const Parameter& levels = add({"levels",
                                   Type::integer,
                                   0,
                                   {0, quadtree::max_levels},
                                   "",
                                   "The number of levels in the source picture. Where fewer are drawn, a "
                                   "cell shows the mean colour of the cells within it."});
};
extern const QuadtreeKeys quads;

struct VariationKeys : ParameterTable {
    VariationKeys();
    const Parameter& depth =
        add({"depth",
             Type::reals,
             48,
             {0, 48},
             "",
             "The maximum number of levels to draw. A fraction fades the last level in."});
    const Parameter& variations = add({"variations",
                                       Type::integer,
                                       1,
                                       {1, 256},
                                       "",
                                       "The number of seeds that the picture fades through in each loop."});
    const Parameter& tile =
        add({"tile", Type::toggle, false, {}, "", "Fills the plane with further variations of the picture."});
    const Parameter& seconds = add({"seconds",
                                    Type::real,
                                    12,
                                    {0.1, 3600, true},
                                    "s",
                                    "The length of the loop, if anything is animated."});
};
extern const VariationKeys variation;

} // namespace fernlight::keys
