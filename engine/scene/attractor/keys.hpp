#pragma once

#include "scene/keys.hpp"

// The parameters of the layers that the chaos game draws. Each row is: key, type, default, range, unit, help.
namespace fernlight::keys {

inline Parameter revolve_row() {
    return {"revolve", Type::real,
            0,         {0, 120},
            "s",       "The time in which the maps of a flame rotate once. At 0 they do not rotate."};
}

struct IfsKeys : ParameterTable {
    IfsKeys();
    const Parameter& palette = add(palette_row());
    const Parameter& maps =
        add({"maps",
             Type::maps,
             {},
             {},
             "",
             "Required. The affine maps. Each row is a b c d e f p, or 13 numbers in 3D."});
    const Parameter& colors =
        add({"colors", Type::numbers, {}, {0, 1}, "", "The position of each map's colour in the palette."});
    const Parameter& language = add(language_row());
    const Parameter& automaton = add(automaton_row());
    const Parameter& xforms =
        add({"xforms",
             Type::list,
             {},
             {},
             "",
             "Makes the layer a flame. For each map, it has a table of that map's variations."});
    const Parameter& final = add({"final",
                                  Type::table,
                                  {},
                                  {},
                                  "",
                                  "A flame's final xform, with its own `map` and `color`. It is applied to "
                                  "each point before the point is plotted."});
    const Parameter& symmetry =
        add({"symmetry",
             Type::integer,
             1,
             {-32, 32},
             "",
             "Repeats a flame this many times around the origin. A negative number also mirrors it."});
    const Parameter& rotate = add({"rotate",
                                   Type::real,
                                   0,
                                   {-360, 360},
                                   "degrees",
                                   "Rotates a flame's picture anticlockwise around the origin."});
    const Parameter& frame = add({"frame",
                                  Type::numbers,
                                  {},
                                  {-1e30, 1e30},
                                  "world units",
                                  "The rectangle that a flame's automatic view shows: the x and y of its "
                                  "centre, its width and its height."});
    const Parameter& revolve = add(revolve_row());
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
                                  "How each map is paired with the map of the next node that it turns into.",
                                  {"optimal", "family", "index"}});
    const Parameter& blend = add({"blend",
                                  Type::choice,
                                  "polar",
                                  {},
                                  "",
                                  "How maps are interpolated: polar treats rotation and stretch separately, "
                                  "and linear mixes the coefficients.",
                                  {"polar", "linear"}});
    const Parameter& normalize =
        add({"normalize", Type::toggle, true, {}, "", "Scales every attractor to the size of the first."});
    const Parameter& loop =
        add({"loop",
             Type::choice,
             "cycle",
             {},
             "",
             "What happens after the last node: go on to the first, go backward, or stop.",
             {"cycle", "pingpong", "once"}});
    const Parameter& revolve = add(revolve_row());
    const Parameter& nodes =
        add({"nodes", Type::nodes, {}, {}, "", "Required. The systems that the morph passes through."});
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
                                   "How the motion from one node to the next speeds up and slows down.",
                                   {"smooth", "smoother", "linear"}});
    const Parameter& hold = add({"hold",
                                 Type::real,
                                 0,
                                 {0, 0.9},
                                 "",
                                 "The fraction of the time in which the morph rests at a node."});
};
extern const TimingKeys timing;

struct LightKeys : ParameterTable {
    LightKeys();
    const Parameter& brightness = add({"brightness",
                                       Type::real,
                                       1,
                                       {0.05, 20, true},
                                       "",
                                       "The brightness of a part of the figure that has typical density."});
    const Parameter& contrast =
        add({"contrast",
             Type::real,
             1,
             {0.2, 3},
             "",
             "Lower values brighten the faint parts, and higher values darken them."});
    const Parameter& smoothing = add(
        {"smoothing", Type::real, 1, {0, 4}, "", "Blurs the parts that have too few points to show detail."});
    const Parameter& antialias = add(
        {"antialias", Type::real, 0.9, {0, 2}, "pixels", "How far each point is spread, to soften edges."});
    const Parameter& color_shift = add(color_shift_row());
    const Parameter& color_range = add(color_range_row());
    const Parameter& color_fit =
        add({"color_fit",
             Type::toggle,
             true,
             {},
             "",
             "Stretches the range of colours that the figure has over the whole palette."});
};
extern const LightKeys light;

struct LookKeys : ParameterTable {
    LookKeys();
    const Parameter& tone = add({"tone",
                                 Type::choice,
                                 "metered",
                                 {},
                                 "",
                                 "How a flame is tone-mapped: metered is like any other attractor, and flam3 "
                                 "follows flam3 and uses the keys below.",
                                 {"metered", "flam3"}});
    const Parameter& brightness =
        add({"gain",
             Type::real,
             4,
             {0.001, 1000, true},
             "",
             "Multiplies the logarithm of the density. This is flam3's brightness."});
    const Parameter& gamma =
        add({"gamma", Type::real, 4, {0.1, 100, true}, "", "Higher values brighten the faint parts."});
    const Parameter& gamma_threshold = add({"gamma_floor",
                                            Type::real,
                                            0.01,
                                            {0, 10},
                                            "",
                                            "The gamma brightens parts that are fainter than this less "
                                            "strongly. This is flam3's gamma_threshold."});
    const Parameter& vibrancy = add({"vibrancy",
                                     Type::real,
                                     1,
                                     {0, 4},
                                     "",
                                     "At 1 the gamma keeps colours saturated. At 0 it makes them paler."});
    const Parameter& highlight_power =
        add({"highlights",
             Type::real,
             -1,
             {-1, 10},
             "",
             "At -1 highlights are clipped. From 0 up they keep their hue and fade to white."});
    const Parameter& backdrop =
        add({"backdrop",
             Type::color,
             "#000000",
             {},
             "",
             "The colour behind the flame. Any colour other than black makes the layer opaque."});
    const Parameter& palette_steps =
        add({"color_steps",
             Type::toggle,
             true,
             {},
             "",
             "Uses the palette as 256 separate colours, without interpolating between them."});
    const Parameter& oversample =
        add({"oversample",
             Type::integer,
             1,
             {1, 4},
             "",
             "The number of histogram cells along each side of a pixel, when rendering to a file."});
    const Parameter& filter =
        add({"filter", Type::real, 0.5, {0, 4}, "pixels", "The radius of a blur over the whole picture."});
    const Parameter& estimator_radius =
        add({"blur_most",
             Type::real,
             9,
             {0, 32},
             "pixels",
             "The radius over which the density estimator blurs a single point. 0 turns the estimator off."});
    const Parameter& estimator_minimum =
        add({"blur_least",
             Type::real,
             0,
             {0, 32},
             "pixels",
             "The radius over which the density estimator blurs the densest parts."});
    const Parameter& estimator_curve = add({"blur_curve",
                                            Type::real,
                                            0.4,
                                            {0, 2},
                                            "",
                                            "How quickly the blur shrinks as the density rises: its radius "
                                            "is divided by the hits to this power."});
};
extern const LookKeys look;

struct CameraKeys : ParameterTable {
    CameraKeys();
    const Parameter& yaw =
        add({"camera.yaw", Type::real, 25, {-360, 360}, "degrees", "The camera's angle around the figure."});
    const Parameter& pitch =
        add({"camera.pitch", Type::real, 15, {-90, 90}, "degrees", "The camera's angle above the horizon."});
    const Parameter& spin = add({"camera.spin",
                                 Type::real,
                                 0,
                                 {-180, 180},
                                 "degrees/s",
                                 "The speed at which the camera circles the figure. A looping morph rounds "
                                 "it to whole turns in each loop."});
    const Parameter& perspective = add(
        {"camera.perspective",
         Type::real,
         0.3,
         {0, 0.7},
         "",
         "The strength of the perspective. 0 is orthographic, and higher values bring the camera closer."});
    const Parameter& fog =
        add({"camera.fog", Type::real, 0.6, {0, 1}, "", "Darkens the distant parts of the figure."});
    const Parameter& blur = add({"camera.blur",
                                 Type::real,
                                 0,
                                 {0, 1},
                                 "",
                                 "Depth of field: blurs the near and the distant parts of the figure."});
};
extern const CameraKeys camera;

} // namespace fernlight::keys
