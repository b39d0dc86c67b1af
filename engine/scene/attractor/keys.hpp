#pragma once

#include "scene/keys.hpp"

// The parameters of the layers that the chaos game draws. Each row is: key, type, default, range, unit, help.
namespace fernlight::keys {

inline Parameter revolve_row() {
    return {"revolve", Type::real, 0,
            {0, 120},  "s",        "The time in which the maps of a flame turn once; 0 for never."};
}

struct IfsKeys : ParameterTable {
    IfsKeys();
    const Parameter& palette = add(palette_row());
    const Parameter& maps =
        add({"maps", Type::maps, {}, {}, "", "Required. A row is a b c d e f p, or 13 numbers in 3D."});
    const Parameter& colors =
        add({"colors", Type::numbers, {}, {0, 1}, "", "Each map's place in the palette."});
    const Parameter& language = add(language_row());
    const Parameter& automaton = add(automaton_row());
    const Parameter& xforms =
        add({"xforms", Type::list, {}, {}, "", "Makes it a flame: for each map, a table of its variations."});
    const Parameter& final =
        add({"final",
             Type::table,
             {},
             {},
             "",
             "One more xform, with its `map` and `color`, for each point that is plotted."});
    const Parameter& symmetry =
        add({"symmetry",
             Type::integer,
             1,
             {-32, 32},
             "",
             "Repeats a flame that many times around the origin; mirrored if negative."});
    const Parameter& rotate = add({"rotate",
                                   Type::real,
                                   0,
                                   {-360, 360},
                                   "degrees",
                                   "Turns a flame's picture about the origin, anticlockwise."});
    const Parameter& frame =
        add({"frame",
             Type::numbers,
             {},
             {-1e30, 1e30},
             "world units",
             "What a flame's automatic view holds: the x and y of its middle, its width and its height."});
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
    const Parameter& revolve = add(revolve_row());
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

struct LookKeys : ParameterTable {
    LookKeys();
    const Parameter& tone =
        add({"tone",
             Type::choice,
             "metered",
             {},
             "",
             "How a flame is lit: as any attractor is, or as flam3 does it, by the keys below.",
             {"metered", "flam3"}});
    const Parameter& brightness = add({"gain",
                                       Type::real,
                                       4,
                                       {0.001, 1000, true},
                                       "",
                                       "Scales the logarithm of the density: flam3's brightness."});
    const Parameter& gamma =
        add({"gamma", Type::real, 4, {0.1, 100, true}, "", "Higher values lift faint parts."});
    const Parameter& gamma_threshold = add({"gamma_floor",
                                            Type::real,
                                            0.01,
                                            {0, 10},
                                            "",
                                            "Below this, they are lifted less: flam3's gamma_threshold."});
    const Parameter& vibrancy =
        add({"vibrancy", Type::real, 1, {0, 4}, "", "At 1 the gamma keeps colours; at 0 it pales them."});
    const Parameter& highlight_power =
        add({"highlights",
             Type::real,
             -1,
             {-1, 10},
             "",
             "At -1 highlights clip; from 0 up they keep their hue, and turn white."});
    const Parameter& backdrop = add(
        {"backdrop", Type::color, "#000000", {}, "", "Any other colour than black makes the layer opaque."});
    const Parameter& palette_steps =
        add({"color_steps", Type::toggle, true, {}, "", "The palette has 256 steps, and does not glide."});
    const Parameter& oversample =
        add({"oversample", Type::integer, 1, {1, 4}, "", "Cells along a pixel's side, in files."});
    const Parameter& filter =
        add({"filter", Type::real, 0.5, {0, 4}, "pixels", "The radius of a blur over all."});
    const Parameter& estimator_radius =
        add({"blur_most",
             Type::real,
             9,
             {0, 32},
             "pixels",
             "How far the density estimator blurs a lone point; 0 turns it off."});
    const Parameter& estimator_minimum =
        add({"blur_least", Type::real, 0, {0, 32}, "pixels", "How far the densest parts are."});
    const Parameter& estimator_curve =
        add({"blur_curve", Type::real, 0.4, {0, 2}, "", "The power of the density by which the blur falls."});
};
extern const LookKeys look;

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
