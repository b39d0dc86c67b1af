#pragma once

#include "models/petri/net.hpp"
#include "scene/keys.hpp"

// The parameters of the layers that hold a Petri net. Each row is: key, type, default, range, unit, help.
namespace fernlight::keys {

struct NetKeys : ParameterTable {
    using ParameterTable::ParameterTable;
    const Parameter& palette = add(palette_row());
    const Parameter& net =
        add({"net", Type::script, {}, {}, "", "Required, unless there is a file. A transition to a line."});
    const Parameter& file =
        add({"file", Type::file, {}, {}, "", "A PNML file or a scene to take the net from."});
};

struct EscapeKeys : NetKeys {
    EscapeKeys();
    const Parameter& start =
        add({"start",
             Type::table,
             {},
             {},
             "",
             "Each place's tokens, as an expression in x, y and the variables; \"*\" is all others."});
    const Parameter& variables =
        add({"variables",
             Type::table,
             Value::Table(),
             {},
             "",
             "Named whole numbers for start and for weights. A list moves through its values in a loop."});
    const Parameter& policy = add({"policy",
                                   Type::choice,
                                   "first",
                                   {},
                                   "",
                                   "Which enabled transition fires.",
                                   {"first", "round-robin", "random"}});
    const Parameter& count = add({"count",
                                  Type::choice,
                                  "firings",
                                  {},
                                  "",
                                  "A burst is a run of firings of one transition.",
                                  {"firings", "bursts"}});
    const Parameter& dual =
        add({"dual", Type::toggle, false, {}, "", "The net and its dual take turns to fire."});
    const Parameter& color_by = add({"color_by",
                                     Type::list,
                                     Value::List(),
                                     {},
                                     "",
                                     "Places whose final tokens give the colour, and not the count: one for "
                                     "the palette, or three for red, green and blue."});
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
    const Parameter& color =
        add({"limit_color", Type::color, "#ff0000", {}, "", "The colour of such points."});
    const Parameter& supersample = add(
        {"supersample", Type::integer, 8, {1, 64}, "", "Points in each pixel; the window takes up to 16."});
};
extern const LimitKeys limit;

struct TokenKeys : NetKeys {
    TokenKeys();
    const Parameter& marking =
        add({"marking", Type::table, {}, {}, "", "The tokens that walkers start with, by place."});
    const Parameter& colors =
        add({"colors",
             Type::table,
             {},
             {},
             "",
             "Places' positions in the palette, from 0 to 1. Those left out give no colour."});
};
extern const TokenKeys tokens;

struct VertexKeys : ParameterTable {
    VertexKeys();
    const Parameter& ratio =
        add({"ratio",
             Type::reals,
             0.5,
             {0.02, 1.98},
             "",
             "How much of the way to the vertex a walker goes; a list has one for each transition."});
    const Parameter& rotation =
        add({"rotation",
             Type::reals,
             0,
             {-360, 360},
             "degrees",
             "How far it then turns about the vertex; a list has one for each transition."});
    const Parameter& sway =
        add({"sway", Type::real, 0, {0, 180}, "degrees", "Swings every rotation to and fro in each loop."});
    const Parameter& vertices = add(
        {"vertices", Type::list, {}, {}, "", "[x, y] for each transition; a regular polygon if automatic."});
    const Parameter& poses = add({"poses",
                                  Type::list,
                                  Value::List(),
                                  {},
                                  "",
                                  "More lists of vertices, which the figure moves through in each loop."});
    const Parameter& color_mix = add({"color_mix",
                                      Type::real,
                                      {},
                                      {0, 1},
                                      "",
                                      "From the marking's colour at 0 to the transition's at 1."});
    const Parameter& trail =
        add({"trail",
             Type::real,
             {},
             {0, 1},
             "",
             "The share of points that draw the walkers' paths. If automatic, only dust gets any."});
};
extern const VertexKeys vertex;

struct LoopKeys : ParameterTable {
    LoopKeys();
    const Parameter& seconds = add(
        {"seconds", Type::real, 16, {0.1, 3600, true}, "s", "The length of the loop, if anything moves."});
};
extern const LoopKeys loop;

struct AnalysisKeys : ParameterTable {
    AnalysisKeys();
    const Parameter& max_states = add({"max_states",
                                       Type::integer,
                                       5'000'000,
                                       {1, 1e9, true},
                                       "",
                                       "The markings that analysis may explore, at up to 180 bytes each."});
};
extern const AnalysisKeys analysis;

} // namespace fernlight::keys
