#pragma once

#include "core/parameter.hpp"

// The parameters of the layers that colour a field of numbers. Each row is: key, type, default, range, unit,
// help.
namespace fernlight::keys {

struct ShadingKeys : ParameterTable {
    ShadingKeys();
    const Parameter& brightness =
        add({"brightness", Type::real, 1, {0.05, 20, true}, "", "Scales the light."});
    const Parameter& fade =
        add({"fade", Type::real, 0.7, {-1, 1}, "", "Darkens low values, or high ones if it is negative."});
    const Parameter& relief =
        add({"relief", Type::real, 0.5, {0, 2}, "", "Lights the values as heights, with shadows."});
    const Parameter& light_angle = add({"light_angle",
                                        Type::real,
                                        120,
                                        {-180, 180},
                                        "degrees",
                                        "Where the relief is lit from; 90 is above."});
    const Parameter& color_shift = add({"color_shift",
                                        Type::real,
                                        0,
                                        {-2, 2},
                                        "",
                                        "Slides the colours along the palette, which mirrors at its ends."});
    const Parameter& color_range = add({"color_range",
                                        Type::real,
                                        1,
                                        {0.05, 50, true},
                                        "",
                                        "How many times the values run through the palette."});
    const Parameter& color_cycle = add({"color_cycle",
                                        Type::integer,
                                        0,
                                        {-16, 16},
                                        "",
                                        "Cycles the palette: its round trips in each loop."});
};
extern const ShadingKeys shading;

struct CountKeys : ParameterTable {
    CountKeys();
    const Parameter& color_curve = add({"color_curve",
                                        Type::real,
                                        0.5,
                                        {0, 2},
                                        "",
                                        "The power that values are raised to; 0 is the logarithm."});
    const Parameter& color_span =
        add({"color_span",
             Type::real,
             {},
             {1, 2e9, true},
             "",
             "The value at the palette's end. If automatic, the palette fits what is in view."});
};
extern const CountKeys counts;

} // namespace fernlight::keys
