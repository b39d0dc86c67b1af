#pragma once

#include "core/parameter.hpp"

// The parameters of every scene and of every layer. Each row is: key, type, default, range, unit, help.
namespace fernlight::keys {

/// Each kind of layer has this among the parameters of its structure.
inline Parameter palette_row() {
    return {"palette", Type::palette, "aurora", {}, "", "The colours of the figure."};
}

inline Parameter color_shift_row() {
    return {"color_shift", Type::real, 0,
            {-2, 2},       "",         "Slides the colours along the palette, which mirrors at its ends."};
}

inline Parameter color_range_row() {
    return {"color_range", Type::real, 1, {0, 4}, "", "How many times the figure runs through the palette."};
}

inline Parameter language_row() {
    return {"language", Type::text, "",
            {},         "",         "A regular expression for the words that exist; empty for all."};
}

inline Parameter automaton_row() {
    return {"automaton", Type::table, {}, {}, "", "The same as a table: start, accepting and next."};
}

struct SceneKeys : ParameterTable {
    SceneKeys();
    const Parameter& name = add({"name", Type::text, "", {}, "", "The scene's title."});
    const Parameter& description = add({"description", Type::text, "", {}, "", "A line about it."});
    const Parameter& seed =
        add({"seed", Type::integer, 1, {0, 4294967295}, "", "Fixes every random choice, and so every byte."});
    const Parameter& time =
        add({"time", Type::real, 0, {-1e9, 1e9}, "s", "Where playing and rendering start."});
};
extern const SceneKeys scene;

struct FinishKeys : ParameterTable {
    FinishKeys();
    const Parameter& exposure =
        add({"finish.exposure", Type::real, 0, {-4, 4}, "stops", "Brightens or darkens all layers."});
    const Parameter& glow =
        add({"finish.glow", Type::real, 0.25, {0, 2}, "", "How much light spreads around."});
    const Parameter& glow_radius = add(
        {"finish.glow_radius", Type::real, 0.03, {0.01, 0.2, true}, "heights", "How far the glow spreads."});
    const Parameter& shoulder =
        add({"finish.shoulder",
             Type::real,
             0.6,
             {0, 1},
             "",
             "The light above which highlights are bent toward white. At 1, colours stay as they are."});
    const Parameter& background =
        add({"finish.background", Type::color, "#000000", {}, "", "The colour behind all layers."});
};
extern const FinishKeys finish;

struct LayerKeys : ParameterTable {
    LayerKeys();
    const Parameter& opacity =
        add({"opacity", Type::real, 1, {0, 1}, "", "How strongly the layer covers those before it."});
    const Parameter& center = add({"view.center",
                                   Type::point,
                                   {},
                                   {-1e30, 1e30},
                                   "world units",
                                   "The point in the middle of the picture."});
    const Parameter& height = add(
        {"view.height", Type::real, {}, {1e-30, 1e30, true}, "world units", "How much the picture spans."});
};
extern const LayerKeys layer;

/// The tables of a scene's own settings.
const Tables& scene_tables();

} // namespace fernlight::keys
