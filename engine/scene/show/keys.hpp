#pragma once

#include "scene/keys.hpp"
#include "scene/show/transition.hpp"

// The parameters of a show, and of the show controller that plays it. Each row is: key, type, default, range,
// unit, help.
namespace fernlight::keys {

struct ShowKeys : ParameterTable {
    ShowKeys();
    const Parameter& autopilot = add({"autopilot",
                                      Type::choice,
                                      "off",
                                      {},
                                      "",
                                      "Launches another cue when the current cue has played for its bars.",
                                      {"off", "order", "shuffle"}});
    const Parameter& bar_beats =
        add({"bar_beats", Type::integer, 4, {1, 16}, "", "The number of beats in a bar."});
    const Parameter& link_start_stop =
        add({"link_start_stop",
             Type::toggle,
             false,
             {},
             "",
             "Shares play and pause with the Ableton Link peers that have also turned this on."});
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
             "When a cue starts after it is launched: at once, on the next beat or on the next bar.",
             {"now", "beat", "bar"}});
    const Parameter& transition =
        add({"transition",
             Type::choice,
             "morph",
             {},
             "",
             "How the cue replaces the previous cue. If the two cannot morph, they fade.",
             transition_names()});
    const Parameter& fade = add({"fade", Type::real, 4, {0, 64}, "beats", "The length of the transition."});
    const Parameter& bars = add({"bars",
                                 Type::real,
                                 8,
                                 {0.25, 1024, true},
                                 "bars",
                                 "How long the cue plays under the autopilot and in a rendered video."});
};
extern const CueKeys cue;

struct BindingKeys : ParameterTable {
    BindingKeys();
    const Parameter& target = add({"target",
                                   Type::text,
                                   "",
                                   {},
                                   "",
                                   "Required. The control that the binding operates, as in layer.1.opacity, "
                                   "blackout or cue.3.launch."});
    const Parameter& cue_targets = add({"cue_targets",
                                        Type::table,
                                        Value::Table(),
                                        {},
                                        "",
                                        "Other targets to use while particular cues are on air, as in { 2 = "
                                        "\"layer.3.opacity\" }. Moving a layer sets this key."});
    const Parameter& midi =
        add({"midi",
             Type::choice,
             "controller",
             {},
             "",
             "The kind of MIDI message. Fine is a pair of controllers that together send 14 bits.",
             {"note", "controller", "fine", "nrpn", "bend", "program"}});
    const Parameter& channel =
        add({"channel", Type::integer, 0, {0, 16}, "", "The MIDI channel. 0 accepts any channel."});
    const Parameter& number =
        add({"number",
             Type::integer,
             0,
             {0, 16383},
             "",
             "The number of the note, the controller, the NRPN parameter or the program."});
    const Parameter& encoder = add({"encoder",
                                    Type::choice,
                                    "none",
                                    {},
                                    "",
                                    "For an endless knob, the values that it sends for one step up and one "
                                    "step down. A ? is filled in when the knob is turned the other way.",
                                    {"none", "1/127", "65/63", "1/65", "1/?", "65/?"}});
    const Parameter& range = add(
        {"range",
         Type::point,
         {},
         {-1e30, 1e30},
         "",
         "The target's values at the two ends of the control. Automatic is the whole range of its slider."});
    const Parameter& takeover =
        add({"takeover",
             Type::toggle,
             true,
             {},
             "",
             "Soft takeover: a fader has no effect until it reaches the target's current value."});
    const Parameter& hold =
        add({"hold",
             Type::toggle,
             false,
             {},
             "",
             "A note turns a switch on only while the note is held, instead of toggling it."});
};
extern const BindingKeys binding;

/// The performer changes these while the show plays. They are not saved.
struct MasterKeys : ParameterTable {
    MasterKeys();
    const Parameter& cue =
        add({"cue", Type::integer, 1, {1, 64}, "", "The cue that is on air. Setting it launches that cue."});
    const Parameter& preview = add(
        {"preview", Type::integer, 0, {0, 64}, "", "The cue that is previewed off air. 0 previews none."});
    const Parameter& crossfader =
        add({"crossfader", Type::real, 0, {0, 1}, "", "Mixes from deck A, at 0, to deck B, at 1."});
    const Parameter& master = add({"master", Type::real, 1, {0, 1}, "", "Dims the output."});
    const Parameter& blackout =
        add({"blackout", Type::toggle, false, {}, "", "Makes the output black. The show keeps running."});
    const Parameter& freeze =
        add({"freeze", Type::toggle, false, {}, "", "Freezes the output's picture. The show keeps running."});
    const Parameter& flash_limit =
        add({"flash_limit", Type::toggle, true, {}, "", "Limits large flashes to three a second."});
    const Parameter& playing =
        add({"playing", Type::toggle, true, {}, "", "Whether the cue on air is playing or paused."});
    const Parameter& time = add({"time", Type::real, 0, {-1e9, 1e9}, "s", "The time of the cue on air."});
    const Parameter& tempo = add({"tempo", Type::real, 120, {20, 400}, "bpm", "The current tempo."});
    const Parameter& beat =
        add({"beat", Type::real, 0, {0, 16}, "", "The position in the bar, in beats from 0."});
    const Parameter& sync = add({"sync",
                                 Type::choice,
                                 "own",
                                 {},
                                 "",
                                 "Where the tempo comes from.",
                                 {"own", "audio", "midi", "link"}});
};
extern const MasterKeys master;

/// The tables of the settings that belong to the show itself. A `cue` key that the show sets is the default
/// for all its cues.
const Tables& show_tables();

} // namespace fernlight::keys
