#pragma once

#include "core/parameter.hpp"

// The parameters of a modulator. Each row is: key, type, default, range, unit, help.
namespace fernlight::keys {

struct ModulatorKeys : ParameterTable {
    ModulatorKeys();
    const Parameter& target =
        add({"target",
             Type::text,
             "",
             {},
             "",
             "Required. The parameter that the modulator changes, as in layer.1.brightness."});
    const Parameter& source = add({"source",
                                   Type::choice,
                                   "sine",
                                   {},
                                   "",
                                   "The signal that drives the target.",
                                   {"sine", "triangle", "saw", "square", "noise", "steps", "keys", "envelope",
                                    "onset", "pad", "level", "bass", "mid", "treble"}});
    const Parameter& amount = add({"amount",
                                   Type::real,
                                   {},
                                   {-1e9, 1e9},
                                   "",
                                   "How far the target moves, in its own units, or in doublings if its "
                                   "slider is logarithmic. Automatic is a quarter of the slider."});
    const Parameter& beats =
        add({"beats", Type::real, 4, {0.0625, 1024, true}, "beats", "The length of one cycle."});
    const Parameter& seconds =
        add({"seconds",
             Type::real,
             {},
             {0.01, 3600, true},
             "s",
             "The length of one cycle in seconds of the scene's time. If it is set, it replaces beats."});
    const Parameter& phase =
        add({"phase", Type::real, 0, {0, 1}, "", "The point in the cycle at which the modulator starts."});
    const Parameter& loop = add({"loop",
                                 Type::toggle,
                                 true,
                                 {},
                                 "",
                                 "Repeats the cycle. Otherwise there is one cycle, which starts at time 0."});
    const Parameter& attack =
        add({"attack", Type::real, 0.02, {0, 4}, "s", "The time that an envelope takes to rise."});
    const Parameter& release =
        add({"release", Type::real, 0.4, {0.02, 16, true}, "s", "The time that an envelope takes to fall."});
    const Parameter& keyframes =
        add({"keys",
             Type::list,
             {},
             {},
             "",
             "The keyframes. Each is [beat or second, value], and may have its own easing as a third item."});
    const Parameter& easing = add({"easing",
                                   Type::choice,
                                   "smooth",
                                   {},
                                   "",
                                   "How the value moves from one keyframe to the next.",
                                   {"smooth", "linear", "in", "out", "step"}});
};
extern const ModulatorKeys modulator;

} // namespace fernlight::keys
