#pragma once

#include "scene/keys.hpp"

// The parameters of a show, and of the desk that plays it. Each row is: key, type, default, range, unit,
// help.
namespace fernlight::keys {

struct ShowKeys : ParameterTable {
    ShowKeys();
    const Parameter& autopilot = add({"autopilot",
                                      Type::choice,
                                      "off",
                                      {},
                                      "",
                                      "Launches another cue when one has had its bars.",
                                      {"off", "order", "shuffle"}});
    const Parameter& bar_beats = add({"bar_beats", Type::integer, 4, {1, 16}, "", "The beats in a bar."});
    const Parameter& link_start_stop =
        add({"link_start_stop",
             Type::toggle,
             false,
             {},
             "",
             "With Ableton Link, play and pause are shared with the peers that share them too."});
};
extern const ShowKeys show;

struct CueKeys : ParameterTable {
    CueKeys();
    const Parameter& launch =
        add({"launch",
             Type::choice,
             "now",
             {},
             "",
             "When a cue that is asked for starts: at once, or on the next beat or bar.",
             {"now", "beat", "bar"}});
    const Parameter& transition = add({"transition",
                                       Type::choice,
                                       "morph",
                                       {},
                                       "",
                                       "How it comes in. Where the two sides cannot morph, they fade.",
                                       {"morph", "fade", "cut"}});
    const Parameter& fade = add({"fade", Type::real, 4, {0, 64}, "beats", "How long that takes."});
    const Parameter& bars = add({"bars",
                                 Type::real,
                                 8,
                                 {0.25, 1024, true},
                                 "bars",
                                 "How long the autopilot and a film stay with it."});
};
extern const CueKeys cue;

struct BindingKeys : ParameterTable {
    BindingKeys();
    const Parameter& target = add({"target",
                                   Type::text,
                                   "",
                                   {},
                                   "",
                                   "Required. A control, as in layer.1.opacity, blackout or cue.3.launch."});
    const Parameter& cue_targets = add({"cue_targets",
                                        Type::table,
                                        Value::Table(),
                                        {},
                                        "",
                                        "Other targets for when those cues are on air, as in { 2 = "
                                        "\"layer.3.opacity\" }. Moving a layer sets it."});
    const Parameter& midi = add({"midi",
                                 Type::choice,
                                 "controller",
                                 {},
                                 "",
                                 "The kind of message. Fine is a pair of controllers, with 14 bits.",
                                 {"note", "controller", "fine", "nrpn", "bend", "program"}});
    const Parameter& channel = add({"channel", Type::integer, 0, {0, 16}, "", "0 for any."});
    const Parameter& number = add({"number",
                                   Type::integer,
                                   0,
                                   {0, 16383},
                                   "",
                                   "Of the note, the controller, the parameter or the program."});
    const Parameter& encoder = add({"encoder",
                                    Type::choice,
                                    "none",
                                    {},
                                    "",
                                    "For an endless knob, what it sends for a step up and a step down. A ? "
                                    "is filled in when it is turned the other way.",
                                    {"none", "1/127", "65/63", "1/65", "1/?", "65/?"}});
    const Parameter& range = add({"range",
                                  Type::point,
                                  {},
                                  {-1e30, 1e30},
                                  "",
                                  "The target's values at the two ends. Automatic is its whole slider."});
    const Parameter& takeover = add(
        {"takeover", Type::toggle, true, {}, "", "A fader does nothing until it reaches the present value."});
    const Parameter& hold = add({"hold",
                                 Type::toggle,
                                 false,
                                 {},
                                 "",
                                 "A note turns a switch on only while it is held, and does not flip it."});
};
extern const BindingKeys binding;

/// These are played, and not saved.
struct MasterKeys : ParameterTable {
    MasterKeys();
    const Parameter& cue =
        add({"cue", Type::integer, 1, {1, 64}, "", "The cue on air. Setting it launches one."});
    const Parameter& preview =
        add({"preview", Type::integer, 0, {0, 64}, "", "The cue that is shown off air; 0 for none."});
    const Parameter& crossfader = add({"crossfader", Type::real, 0, {0, 1}, "", "From deck A to deck B."});
    const Parameter& master = add({"master", Type::real, 1, {0, 1}, "", "Dims the output."});
    const Parameter& blackout =
        add({"blackout", Type::toggle, false, {}, "", "Makes the output black. The show runs on."});
    const Parameter& freeze =
        add({"freeze", Type::toggle, false, {}, "", "Holds the output's picture. The show runs on."});
    const Parameter& flash_limit =
        add({"flash_limit", Type::toggle, true, {}, "", "Allows three large flashes a second at most."});
    const Parameter& playing =
        add({"playing", Type::toggle, true, {}, "", "Whether the time of the cue on air runs."});
    const Parameter& time = add({"time", Type::real, 0, {-1e9, 1e9}, "s", "That time."});
    const Parameter& tempo = add({"tempo", Type::real, 120, {20, 400}, "bpm", "The tempo in force."});
    const Parameter& beat = add({"beat", Type::real, 0, {0, 16}, "", "The place in the bar, from 0."});
    const Parameter& sync = add({"sync",
                                 Type::choice,
                                 "own",
                                 {},
                                 "",
                                 "Where the tempo comes from.",
                                 {"own", "audio", "midi", "link"}});
};
extern const MasterKeys master;

/// The tables of a show's own settings. What it sets of `cue` holds for every cue that does not.
const Tables& show_tables();

} // namespace fernlight::keys
