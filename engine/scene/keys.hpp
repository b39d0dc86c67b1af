#pragma once

#include "core/parameter.hpp"

// The parameters of every scene and of every layer. Each row is: key, type, default, range, unit, help.
namespace fernlight::keys {

/// Every kind of layer has this row in its table of structural parameters.
inline Parameter palette_row() {
    return {"palette", Type::palette, "aurora", {}, "", "The colours of the figure."};
}

inline Parameter color_shift_row() {
    return {"color_shift",
            Type::real,
            0,
            {-2, 2},
            "",
            "Moves the colours along the palette. Beyond its ends, the palette repeats in reverse."};
}

inline Parameter color_range_row() {
    return {"color_range",
            Type::real,
            1,
            {0, 4},
            "",
            "How much of the palette the figure uses: 1 is the whole palette, and more repeats it."};
}

inline Parameter language_row() {
    return {"language",
            Type::text,
            "",
            {},
            "",
            "A regular expression that selects which sequences of maps are drawn. If it is empty, all are "
            "drawn."};
}

inline Parameter automaton_row() {
    return {"automaton",
            Type::table,
            {},
            {},
            "",
            "An alternative to language: a finite automaton, as a table with start, accepting and next."};
}

struct SceneKeys : ParameterTable {
    SceneKeys();
    const Parameter& name = add({"name", Type::text, "", {}, "", "The title of the scene."});
    const Parameter& description =
        add({"description", Type::text, "", {}, "", "A one-line description of the scene."});
    const Parameter& seed =
        add({"seed",
             Type::integer,
             1,
             {0, 4294967295},
             "",
             "The seed of all random choices. The same seed gives exactly the same picture."});
    const Parameter& time =
        add({"time", Type::real, 0, {-1e9, 1e9}, "s", "The time at which playing and rendering start."});
    const Parameter& tempo = add(
        {"tempo", Type::real, 120, {20, 400}, "bpm", "The tempo of everything that is measured in beats."});
};
extern const SceneKeys scene;

struct FinishKeys : ParameterTable {
    FinishKeys();
    const Parameter& exposure =
        add({"finish.exposure", Type::real, 0, {-4, 4}, "stops", "Brightens or darkens all layers."});
    const Parameter& glow =
        add({"finish.glow", Type::real, 0.25, {0, 2}, "", "The strength of the glow around bright parts."});
    const Parameter& glow_radius = add({"finish.glow_radius",
                                        Type::real,
                                        0.03,
                                        {0.01, 0.2, true},
                                        "heights",
                                        "The radius of the glow, as a fraction of the picture's height."});
    const Parameter& shoulder = add({"finish.shoulder",
                                     Type::real,
                                     0.6,
                                     {0, 1},
                                     "",
                                     "The brightness above which highlights are compressed and turn toward "
                                     "white. At 1, colours are not changed."});
    const Parameter& background =
        add({"finish.background", Type::color, "#000000", {}, "", "The colour behind all layers."});
};
extern const FinishKeys finish;

struct GradeKeys : ParameterTable {
    GradeKeys();
    const Parameter& hue =
        add({"grade.hue", Type::real, 0, {-360, 360}, "degrees", "Rotates the hue of all colours."});
    const Parameter& saturation =
        add({"grade.saturation",
             Type::real,
             1,
             {0, 2},
             "",
             "The strength of the colours: 0 is grey, 1 leaves them unchanged, and 2 is vivid."});
    const Parameter& contrast = add({"grade.contrast",
                                     Type::real,
                                     1,
                                     {0.5, 2, true},
                                     "",
                                     "Raises or lowers the contrast around middle grey."});
    const Parameter& tint = add({"grade.tint",
                                 Type::color,
                                 "#ffffff",
                                 {},
                                 "",
                                 "Multiplies the picture by this colour, like a filter in front of a lens."});
};
extern const GradeKeys grade;

struct LayerKeys : ParameterTable {
    LayerKeys();
    const Parameter& opacity =
        add({"opacity", Type::real, 1, {0, 1}, "", "How strongly the layer covers the layers before it."});
    const Parameter& blend_mode = add(
        {"blend_mode",
         Type::choice,
         "normal",
         {},
         "",
         "How the layer is combined with the layers before it.",
         {"normal", "add", "screen", "lighten", "difference", "multiply", "darken", "subtract", "overlay"}});
    const Parameter& mask = add({"mask",
                                 Type::choice,
                                 "none",
                                 {},
                                 "",
                                 "Makes this layer a mask for the previous layer, or for all layers before "
                                 "it. They show where the mask is bright.",
                                 {"none", "previous", "all"}});
    const Parameter& invert_mask = add({"invert_mask",
                                        Type::toggle,
                                        false,
                                        {},
                                        "",
                                        "Inverts the mask: the masked layers show where it is dark."});
    const Parameter& mute = add({"mute", Type::toggle, false, {}, "", "Hides the layer."});
    const Parameter& solo = add({"solo", Type::toggle, false, {}, "", "Hides all layers that are not solo."});
    const Parameter& center = add({"view.center",
                                   Type::point,
                                   {},
                                   {-1e30, 1e30},
                                   "world units",
                                   "The point at the centre of the picture."});
    const Parameter& height = add({"view.height",
                                   Type::real,
                                   {},
                                   {1e-30, 1e30, true},
                                   "world units",
                                   "The height of the area that the picture shows."});
    const Parameter& scale = add({"view.scale",
                                  Type::real,
                                  1,
                                  {0.125, 8, true},
                                  "",
                                  "Enlarges the figure, whether the view is automatic or set by hand."});
    const Parameter& phases = add({"phases",
                                   Type::table,
                                   Value::Table(),
                                   {},
                                   "turns",
                                   "The phase of each of the layer's motions at time 0, as in { loop = 0.5 "
                                   "}. A screenshot sets it if a speed was changed while playing."});
};
extern const LayerKeys layer;

/// The tables that act on the picture of a whole scene: the finish, the grade, and those of the effects.
const Tables& picture_tables();

/// The tables of the settings that belong to the scene itself, and not to a layer.
const Tables& scene_tables();

} // namespace fernlight::keys
