#pragma once

#include "scene/keys.hpp"

// The parameters of the layers that are drawn with lines. Each row is: key, type, default, range, unit, help.
namespace fernlight::keys {

inline constexpr double max_depth = 256;

/// Returns a rule as a table of successors. A rule that is only a string has one, with probability 1.
Value successor_table(const Value& rule);

struct GrammarKeys : ParameterTable {
    GrammarKeys();
    const Parameter& palette = add(palette_row());
    const Parameter& mode =
        add({"mode",
             Type::choice,
             "automatic",
             {},
             "",
             "How the string is drawn. Automatic chooses turtle if the grammar has turtle commands.",
             {"automatic", "vector", "turtle"}});
    const Parameter& axiom =
        add({"axiom", Type::text, "", {}, "", "Required. The string that rewriting starts from."});
    const Parameter& rules =
        add({"rules",
             Type::table,
             Value::Table(),
             {},
             "",
             "For each symbol, its successor, or a table of successors and their probabilities.",
             {},
             successor_table});
    const Parameter& heading = add({"heading",
                                    Type::table,
                                    {},
                                    {},
                                    "degrees",
                                    "The direction in which each symbol points. In vector mode, the default "
                                    "directions are those of the paper."});
    const Parameter& angle = add(
        {"angle", Type::reals, 90, {-360, 360}, "degrees", "The angle by which + and - turn the turtle."});
};
extern const GrammarKeys grammar;

struct RgsKeys : ParameterTable {
    RgsKeys();
    const Parameter& palette = add(palette_row());
    const Parameter& initiator = add({"initiator",
                                      Type::rows,
                                      Value::List{Value::list_of({0, 0, 1, 0})},
                                      {},
                                      "",
                                      "The vectors that the figure starts from. Each is [x0, y0, x1, y1]. A "
                                      "fifth number of -1 mirrors the vector."});
    const Parameter& generator = add({"generator",
                                      Type::rows,
                                      {},
                                      {},
                                      "",
                                      "Required. The vectors that replace the unit vector [0, 0, 1, 0]."});
    const Parameter& language = add(language_row());
    const Parameter& automaton = add(automaton_row());
    const Parameter& nodes = add(
        {"nodes", Type::nodes, {}, {}, "", "Several systems to morph through, instead of a single system."});
};
extern const RgsKeys rgs;

struct GrowthKeys : ParameterTable {
    GrowthKeys();
    const Parameter& depth = add({"depth",
                                  Type::reals,
                                  {},
                                  {0, max_depth},
                                  "",
                                  "The number of rewriting steps. A fraction grows the last step partly."});
    const Parameter& bend = add({"bend",
                                 Type::reals,
                                 1,
                                 {-2, 2},
                                 "",
                                 "Multiplies every angle of a grammar, or the height of a generator."});
    const Parameter& reveal = add({"reveal",
                                   Type::reals,
                                   1,
                                   {0, 1},
                                   "",
                                   "The fraction of the figure that is drawn, measured from its start."});
    const Parameter& wind =
        add({"wind", Type::real, 0, {0, 1}, "", "Sways the figure around its first point."});
    const Parameter& direction =
        add({"direction", Type::real, 0, {-180, 180}, "degrees", "Rotates the figure around the origin."});
    const Parameter& zoom =
        add({"zoom", Type::reals, 0, {0, 12}, "powers of ten", "Zooms the automatic view in on the focus."});
    const Parameter& focus = add({"focus",
                                  Type::real,
                                  0.4,
                                  {0, 1},
                                  "",
                                  "The point that zoom moves toward, as a position along the figure."});
    const Parameter& seconds =
        add({"seconds",
             Type::real,
             12,
             {0.1, 3600, true},
             "s",
             "The time in which a list eases through its values, or the time from one node to the next."});
};
extern const GrowthKeys growth;

struct ChanceKeys : ParameterTable {
    ChanceKeys();
    const Parameter& bias = add({"bias",
                                 Type::reals,
                                 0,
                                 {-1, 1},
                                 "",
                                 "Shifts the probabilities toward each symbol's first successor if it is "
                                 "negative, or toward its last if it is positive."});
};
extern const ChanceKeys chance;

struct LineKeys : ParameterTable {
    LineKeys();
    const Parameter& width = add({"width",
                                  Type::real,
                                  1.5,
                                  {0.05, 60, true},
                                  "",
                                  "The width of a line, in thousandths of the picture's height."});
    const Parameter& taper =
        add({"taper",
             Type::real,
             1,
             {0.01, 4, true},
             "",
             "Multiplies the width where the quantity that width_by names is greatest."});
    const Parameter& width_by = add({"width_by",
                                     Type::choice,
                                     "depth",
                                     {},
                                     "",
                                     "The quantity that the width depends on.",
                                     {"position", "depth", "symbol"}});
    const Parameter& color_by = add({"color_by",
                                     Type::choice,
                                     "automatic",
                                     {},
                                     "",
                                     "The quantity that the colour depends on. Automatic chooses pen if the "
                                     "grammar sets colours, and otherwise position.",
                                     {"position", "depth", "symbol", "pen", "index", "automatic"}});
    const Parameter& color_shift = add(color_shift_row());
    const Parameter& color_range = add(color_range_row());
    const Parameter& brightness =
        add({"brightness", Type::real, 1.2, {0.05, 20, true}, "", "The brightness of the lines."});
    const Parameter& fill =
        add({"fill", Type::real, 0, {0, 1}, "", "The opacity of the fill inside closed curves."});
    const Parameter& fill_color =
        add({"fill_color", Type::real, 0, {0, 1}, "", "The position of the fill's colour in the palette."});
    const Parameter& detail = add({"detail",
                                   Type::real,
                                   1,
                                   {0, 8},
                                   "pixels",
                                   "A part of the figure that is this small is drawn as one stroke. At 0, "
                                   "every segment in view is drawn."});
};
extern const LineKeys line;

} // namespace fernlight::keys
