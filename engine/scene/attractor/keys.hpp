#pragma once

#include "scene/keys.hpp"

// The parameters of the layers that the chaos game draws. Each row is: key, type, default, range, unit, help.
namespace fernlight::keys {

struct IfsKeys : ParameterTable {
    IfsKeys();
    const Parameter& palette = add(palette_row());
    const Parameter& maps =
        add({"maps", Type::maps, {}, {}, "", "Required. A row is a b c d e f p, or 13 numbers in 3D."});
    const Parameter& colors =
        add({"colors", Type::numbers, {}, {0, 1}, "", "Each map's place in the palette."});
    const Parameter& language = add(language_row());
    const Parameter& automaton = add(automaton_row());
};
extern const IfsKeys ifs;

struct MorphKeys : ParameterTable {
    MorphKeys();
    const Parameter& palette = add(palette_row());
    const Parameter& match = add({"match",
                                  Type::choice,
                                  "optimal",
                                  {},
                                  "",
                                  "Which map turns into which.",
                                  {"optimal", "family", "index"}});
    const Parameter& blend = add({"blend",
                                  Type::choice,
                                  "polar",
                                  {},
                                  "",
                                  "Turn and stretch maps apart, or mix their coefficients.",
                                  {"polar", "linear"}});
    const Parameter& normalize =
        add({"normalize", Type::toggle, true, {}, "", "Scale every attractor to the size of the first."});
    const Parameter& loop = add({"loop",
                                 Type::choice,
                                 "cycle",
                                 {},
                                 "",
                                 "What follows the last node.",
                                 {"cycle", "pingpong", "once"}});
    const Parameter& nodes =
        add({"nodes", Type::nodes, {}, {}, "", "Required. The systems to pass through."});
};
extern const MorphKeys morph;

struct TimingKeys : ParameterTable {
    TimingKeys();
    const Parameter& seconds =
        add({"seconds", Type::real, 4, {0.01, 3600, true}, "s", "The time from one node to the next."});
    const Parameter& easing = add({"easing",
                                   Type::choice,
                                   "smooth",
                                   {},
                                   "",
                                   "How a leg starts and ends.",
                                   {"smooth", "smoother", "linear"}});
    const Parameter& hold =
        add({"hold", Type::real, 0, {0, 0.9}, "", "The share of the time spent resting at nodes."});
};
extern const TimingKeys timing;

struct LightKeys : ParameterTable {
    LightKeys();
    const Parameter& brightness = add(
        {"brightness", Type::real, 1, {0.05, 20, true}, "", "The light of a typical part of the figure."});
    const Parameter& contrast = add(
        {"contrast", Type::real, 1, {0.2, 3}, "", "Lower values lift faint parts; higher ones deepen them."});
    const Parameter& smoothing =
        add({"smoothing", Type::real, 1, {0, 4}, "", "Blurs where points are too few to show detail."});
    const Parameter& antialias = add(
        {"antialias", Type::real, 0.9, {0, 2}, "pixels", "How far each point is spread, to soften edges."});
    const Parameter& color_shift = add(color_shift_row());
    const Parameter& color_range = add(color_range_row());
    const Parameter& color_fit = add(
        {"color_fit", Type::toggle, true, {}, "", "Stretch the colours that occur over the whole palette."});
};
extern const LightKeys light;

struct CameraKeys : ParameterTable {
    CameraKeys();
    const Parameter& yaw =
        add({"camera.yaw", Type::real, 25, {-360, 360}, "degrees", "The angle around the figure."});
    const Parameter& pitch =
        add({"camera.pitch", Type::real, 15, {-90, 90}, "degrees", "The angle above the horizon."});
    const Parameter& spin = add({"camera.spin",
                                 Type::real,
                                 0,
                                 {-180, 180},
                                 "degrees/s",
                                 "Circles the figure. A looping morph rounds it to whole turns."});
    const Parameter& perspective =
        add({"camera.perspective", Type::real, 0.3, {0, 0.7}, "", "From orthographic to very close."});
    const Parameter& fog = add({"camera.fog", Type::real, 0.6, {0, 1}, "", "Darkens what is far."});
    const Parameter& blur =
        add({"camera.blur", Type::real, 0, {0, 1}, "", "Depth of field: blurs what is near or far."});
};
extern const CameraKeys camera;

} // namespace fernlight::keys
