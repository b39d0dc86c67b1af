#pragma once

#include "models/petri/net.hpp"
#include "scene/keys.hpp"

// The parameters of the layers that hold a Petri net. Each row is: key, type, default, range, unit, help.
namespace fernlight::keys {

struct NetKeys : ParameterTable {
    using ParameterTable::ParameterTable;
    const Parameter& palette = add(palette_row());
    const Parameter& net = add({"net",
                                Type::script,
                                {},
                                {},
                                "",
                                "The net, with one transition on each line. Required, unless file is set."});
    const Parameter& file =
        add({"file", Type::file, {}, {}, "", "A PNML file or a scene file to read the net from."});
};

struct EscapeKeys : NetKeys {
    EscapeKeys();
    const Parameter& start = add({"start",
                                  Type::table,
                                  {},
                                  {},
                                  "",
                                  "The tokens that each place starts with, as an expression in x, y and the "
                                  "variables. \"*\" stands for all other places."});
    const Parameter& variables = add({"variables",
                                      Type::table,
                                      Value::Table(),
                                      {},
                                      "",
                                      "Named whole numbers to use in start and in arc weights. A list moves "
                                      "through its values in each loop."});
    const Parameter& policy = add({"policy",
                                   Type::choice,
                                   "first",
                                   {},
                                   "",
                                   "Which transition fires when several are enabled.",
                                   {"first", "round-robin", "random"}});
    const Parameter& count =
        add({"count",
             Type::choice,
             "firings",
             {},
             "",
             "Whether to count single firings or bursts. A burst is a run of firings of the same transition.",
             {"firings", "bursts"}});
    const Parameter& dual =
        add({"dual", Type::toggle, false, {}, "", "The net and its dual take turns to fire."});
    const Parameter& color_by = add({"color_by",
                                     Type::list,
                                     Value::List(),
                                     {},
                                     "",
                                     "Colours by the final tokens in these places instead of by the count. "
                                     "Name one place to use the palette, or three for red, green and blue."});
};
extern const EscapeKeys escape;

struct LimitKeys : ParameterTable {
    LimitKeys();
    const Parameter& limit = add({"limit",
                                  Type::integer,
                                  10000,
                                  {1, petri::max_tokens, true},
                                  "",
                                  "A point whose count reaches this has not escaped."});
    const Parameter& color = add(
        {"limit_color", Type::color, "#ff0000", {}, "", "The colour of the points that have not escaped."});
    const Parameter& supersample =
        add({"supersample",
             Type::integer,
             8,
             {1, 64},
             "",
             "The number of points that are computed in each pixel. The window uses at most 16."});
};
extern const LimitKeys limit;

struct TokenKeys : NetKeys {
    TokenKeys();
    const Parameter& marking =
        add({"marking", Type::table, {}, {}, "", "The tokens that walkers start with in each place."});
    const Parameter& colors = add({"colors",
                                   Type::table,
                                   {},
                                   {},
                                   "",
                                   "The position of each place's colour in the palette, from 0 to 1. A place "
                                   "that is left out adds no colour."});
};
extern const TokenKeys tokens;

struct VertexKeys : ParameterTable {
    VertexKeys();
    const Parameter& ratio = add({"ratio",
                                  Type::reals,
                                  0.5,
                                  {0.02, 1.98},
                                  "",
                                  "The fraction of the way to the vertex that a walker moves. A list has one "
                                  "value for each transition."});
    const Parameter& rotation = add({"rotation",
                                     Type::reals,
                                     0,
                                     {-360, 360},
                                     "degrees",
                                     "The angle by which the walker then rotates around the vertex. A list "
                                     "has one value for each transition."});
    const Parameter& sway = add({"sway",
                                 Type::real,
                                 0,
                                 {0, 180},
                                 "degrees",
                                 "Swings every rotation back and forth by this angle in each loop."});
    const Parameter& vertices =
        add({"vertices",
             Type::list,
             {},
             {},
             "",
             "The vertex [x, y] of each transition. If automatic, they form a regular polygon."});
    const Parameter& poses = add({"poses",
                                  Type::list,
                                  Value::List(),
                                  {},
                                  "",
                                  "Further lists of vertices. The figure moves through them in each loop."});
    const Parameter& color_mix =
        add({"color_mix",
             Type::real,
             {},
             {0, 1},
             "",
             "Mixes the colour of the marking, at 0, with the colour of the transition, at 1."});
    const Parameter& trail = add({"trail",
                                  Type::real,
                                  {},
                                  {0, 1},
                                  "",
                                  "The fraction of the points that draw the walkers' paths. If automatic, "
                                  "paths are drawn only when the figure would be scattered dots."});
};
extern const VertexKeys vertex;

struct LoopKeys : ParameterTable {
    LoopKeys();
    const Parameter& seconds = add({"seconds",
                                    Type::real,
                                    16,
                                    {0.1, 3600, true},
                                    "s",
                                    "The length of the loop, if anything is animated."});
};
extern const LoopKeys loop;

struct AnalysisKeys : ParameterTable {
    AnalysisKeys();
    const Parameter& max_states =
        add({"max_states",
             Type::integer,
             5'000'000,
             {1, 1e9, true},
             "",
             "The maximum number of markings that the analysis explores. Each takes up to 180 bytes."});
};
extern const AnalysisKeys analysis;

} // namespace fernlight::keys
