#pragma once

#include "scene/keys.hpp"

// The parameters of the layers that are drawn in lines. Each row is: key, type, default, range, unit, help.
namespace fernlight::keys {

inline constexpr double max_depth = 256;

struct GrammarKeys : ParameterTable {
    GrammarKeys();
    const Parameter& palette = add(palette_row());
    const Parameter& mode =
        add({"mode",
             Type::choice,
             "automatic",
             {},
             "",
             "How the string is drawn. Automatic is turtle if it has the turtle's commands.",
             {"automatic", "vector", "turtle"}});
    const Parameter& axiom = add({"axiom", Type::text, "", {}, "", "Required. The string to start from."});
    const Parameter& rules =
        add({"rules",
             Type::table,
             Value::Table(),
             {},
             "",
             "For each symbol, its successor, or a table of successors and their probabilities."});
    const Parameter& heading =
        add({"heading",
             Type::table,
             {},
             {},
             "degrees",
             "For each symbol, where it points. In vector mode the default is the paper's."});
    const Parameter& angle = add({"angle", Type::reals, 90, {-360, 360}, "degrees", "The turn of + and -."});
};
extern const GrammarKeys grammar;

struct RgsKeys : ParameterTable {
    RgsKeys();
    const Parameter& palette = add(palette_row());
    const Parameter& initiator =
        add({"initiator",
             Type::rows,
             Value::List{Value::list_of({0, 0, 1, 0})},
             {},
             "",
             "The vectors to start from. Each is [x0, y0, x1, y1], and a fifth number -1 mirrors it."});
    const Parameter& generator =
        add({"generator", Type::rows, {}, {}, "", "Required. The vectors that replace [0, 0, 1, 0]."});
    const Parameter& language = add(language_row());
    const Parameter& automaton = add(automaton_row());
    const Parameter& nodes =
        add({"nodes", Type::nodes, {}, {}, "", "Systems to morph through, in place of one."});
};
extern const RgsKeys rgs;

struct GrowthKeys : ParameterTable {
    GrowthKeys();
    const Parameter& depth = add({"depth",
                                  Type::reals,
                                  {},
                                  {0, max_depth},
                                  "",
                                  "The levels of rewriting. A fraction grows the last one in part."});
    const Parameter& bend = add({"bend",
                                 Type::reals,
                                 1,
                                 {-2, 2},
                                 "",
                                 "Scales every angle of a grammar, or the height of a generator."});
    const Parameter& reveal =
        add({"reveal", Type::reals, 1, {0, 1}, "", "How far along the figure it is drawn."});
    const Parameter& wind =
        add({"wind", Type::real, 0, {0, 1}, "", "Sways the figure about its first point."});
    const Parameter& direction =
        add({"direction", Type::real, 0, {-180, 180}, "degrees", "Turns the figure about the origin."});
    const Parameter& zoom = add(
        {"zoom", Type::reals, 0, {0, 12}, "powers of ten", "Takes the automatic view closer to the focus."});
    const Parameter& focus =
        add({"focus", Type::real, 0.4, {0, 1}, "", "The position along the figure that zoom goes to."});
    const Parameter& seconds =
        add({"seconds",
             Type::real,
             12,
             {0.1, 3600, true},
             "s",
             "The time in which lists ease through their values, or from node to node."});
};
extern const GrowthKeys growth;

struct ChanceKeys : ParameterTable {
    ChanceKeys();
    const Parameter& bias =
        add({"bias",
             Type::reals,
             0,
             {-1, 1},
             "",
             "Moves the probabilities toward each symbol's first successor, or its last."});
};
extern const ChanceKeys chance;

struct LineKeys : ParameterTable {
    LineKeys();
    const Parameter& width =
        add({"width", Type::real, 1.5, {0.05, 60, true}, "", "In thousandths of the picture's height."});
    const Parameter& taper = add(
        {"taper", Type::real, 1, {0.01, 4, true}, "", "The factor on the width where width_by is greatest."});
    const Parameter& width_by = add({"width_by",
                                     Type::choice,
                                     "depth",
                                     {},
                                     "",
                                     "What the width follows.",
                                     {"position", "depth", "symbol"}});
    const Parameter& color_by =
        add({"color_by",
             Type::choice,
             "automatic",
             {},
             "",
             "What the colour follows. Automatic is pen for a grammar that sets colours, and else position.",
             {"position", "depth", "symbol", "pen", "index", "automatic"}});
    const Parameter& color_shift = add(color_shift_row());
    const Parameter& color_range = add(color_range_row());
    const Parameter& brightness =
        add({"brightness", Type::real, 1.2, {0.05, 20, true}, "", "The light of a line."});
    const Parameter& fill =
        add({"fill", Type::real, 0, {0, 1}, "", "The opacity of what closed curves enclose."});
    const Parameter& fill_color =
        add({"fill_color", Type::real, 0, {0, 1}, "", "The fill's place in the palette."});
    const Parameter& detail =
        add({"detail",
             Type::real,
             1,
             {0, 8},
             "pixels",
             "A part of this size is drawn as one stroke. At 0, every segment in view is drawn."});
};
extern const LineKeys line;

} // namespace fernlight::keys
