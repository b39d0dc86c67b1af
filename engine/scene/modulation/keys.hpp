#pragma once

#include "core/parameter.hpp"

// The parameters of a modulator. Each row is: key, type, default, range, unit, help.
namespace fernlight::keys {

struct ModulatorKeys : ParameterTable {
    ModulatorKeys();
    const Parameter& target =
        add({"target", Type::text, "", {}, "", "Required. What it moves, as in layer.1.brightness."});
    const Parameter& source = add({"source",
                                   Type::choice,
                                   "sine",
                                   {},
                                   "",
                                   "What moves it.",
                                   {"sine", "triangle", "saw", "square", "noise", "steps", "keys", "envelope",
                                    "onset", "pad", "level", "bass", "mid", "treble"}});
    const Parameter& amount = add({"amount",
                                   Type::real,
                                   {},
                                   {-1e9, 1e9},
                                   "",
                                   "How far, in the target's units; in doublings if its slider is "
                                   "logarithmic. Automatic is a quarter of the slider."});
    const Parameter& beats =
        add({"beats", Type::real, 4, {0.0625, 1024, true}, "beats", "The length of a cycle."});
    const Parameter& seconds = add({"seconds",
                                    Type::real,
                                    {},
                                    {0.01, 3600, true},
                                    "s",
                                    "The same by the scene's time, in place of beats."});
    const Parameter& phase = add({"phase", Type::real, 0, {0, 1}, "", "How far into its cycle it starts."});
    const Parameter& loop =
        add({"loop", Type::toggle, true, {}, "", "Without it, there is one cycle, from time 0."});
    const Parameter& attack = add({"attack", Type::real, 0.02, {0, 4}, "s", "The rise of an envelope."});
    const Parameter& release = add({"release", Type::real, 0.4, {0.02, 16, true}, "s", "Its fall."});
    const Parameter& keyframes =
        add({"keys",
             Type::list,
             {},
             {},
             "",
             "Keyframes: each is [beat or second, value], and may add its own easing."});
    const Parameter& easing = add({"easing",
                                   Type::choice,
                                   "smooth",
                                   {},
                                   "",
                                   "From one keyframe to the next.",
                                   {"smooth", "linear", "in", "out", "step"}});
};
extern const ModulatorKeys modulator;

} // namespace fernlight::keys
