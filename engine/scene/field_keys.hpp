#pragma once

#include "core/parameter.hpp"

// The parameters of the layers that colour a field of numbers. Each row is: key, type, default, range, unit,
// help.
namespace fernlight::keys {

struct ShadingKeys : ParameterTable {
    ShadingKeys();
    const Parameter& brightness =
        add({"brightness", Type::real, 1, {0.05, 20, true}, "", "Multiplies the brightness of the layer."});
    const Parameter& fade = add({"fade",
                                 Type::real,
                                 0.7,
                                 {-1, 1},
                                 "",
                                 "Darkens low values. A negative number darkens high values instead."});
    const Parameter& relief = add(
        {"relief",
         Type::real,
         0.5,
         {0, 2},
         "",
         "The strength of the relief, which treats the values as heights and lights them, with shadows."});
    const Parameter& light_angle =
        add({"light_angle",
             Type::real,
             120,
             {-180, 180},
             "degrees",
             "The direction from which the relief is lit: 0 is the right and 90 is the top."});
    const Parameter& color_shift =
        add({"color_shift",
             Type::real,
             0,
             {-2, 2},
             "",
             "Moves the colours along the palette. Beyond its ends, the palette repeats in reverse."});
    const Parameter& color_range =
        add({"color_range",
             Type::real,
             1,
             {0.05, 50, true},
             "",
             "How much of the palette the values use: 1 is the whole palette, and more repeats it."});
    const Parameter& color_cycle =
        add({"color_cycle",
             Type::integer,
             0,
             {-16, 16},
             "",
             "Animates the colours: how many times they move through the palette and back in each loop."});
};
extern const ShadingKeys shading;

struct CountKeys : ParameterTable {
    CountKeys();
    const Parameter& color_curve =
        add({"color_curve",
             Type::real,
             0.5,
             {0, 2},
             "",
             "Values are raised to this power before they are coloured. 0 takes their logarithm."});
    const Parameter& color_span = add({"color_span",
                                       Type::real,
                                       {},
                                       {1, 2e9, true},
                                       "",
                                       "The value that gets the last colour of the palette. If automatic, "
                                       "the palette is fitted to the values in view."});
};
extern const CountKeys counts;

} // namespace fernlight::keys
