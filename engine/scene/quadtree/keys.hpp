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
                                    "If it is set, it recolours the symbols by their lightness."});
    const Parameter& rules = add(
        {"rules", Type::script, {}, {}, "", "Required. A line for each symbol: its colour, and its rules."});
    const Parameter& levels =
        add({"levels",
             Type::integer,
             0,
             {0, quadtree::max_levels},
             "",
             "Those of the source. With fewer in a picture, a cell shows the mean of what is within it."});
};
extern const QuadtreeKeys quads;

struct VariationKeys : ParameterTable {
    VariationKeys();
    const Parameter& depth = add({"depth",
                                  Type::reals,
                                  48,
                                  {0, 48},
                                  "",
                                  "The most levels that are drawn. A fraction fades the last one in."});
    const Parameter& variations =
        add({"variations", Type::integer, 1, {1, 256}, "", "How many seeds it fades through in a loop."});
    const Parameter& tile =
        add({"tile", Type::toggle, false, {}, "", "Fills the plane with more variations."});
    const Parameter& seconds = add(
        {"seconds", Type::real, 12, {0.1, 3600, true}, "s", "The length of the loop, if anything moves."});
};
extern const VariationKeys variation;

} // namespace fernlight::keys
