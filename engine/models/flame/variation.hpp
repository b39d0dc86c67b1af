#pragma once

#include "core/random.hpp"

#include <glm/vec2.hpp>

#include <cmath>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// The nonlinear functions of Draves and Reckase, "The Fractal Flame Algorithm". They work in flam3's plane,
// whose y runs down.
namespace fernlight::flame {

/// What a formula may use. shaders/flame_site.glsl offers the same names.
struct Site {
    double x = 0;
    double y = 0;
    double r2 = 0;
    double r = 0;
    double w = 0;        ///< The variation's weight, which its formula applies.
    glm::dvec2 lean{0};  ///< Where the map's matrix takes (0, 1).
    glm::dvec2 shift{0}; ///< The map's offset.
    Random* random = nullptr;

    void move_to(glm::dvec2 point) {
        x = point.x;
        y = point.y;
        r2 = x * x + y * y;
        r = std::sqrt(r2);
    }

    double theta() const { return std::atan2(x, y); }
    double phi() const { return std::atan2(y, x); }
    double unit() const { return random->unit(); }
    /// Nearly normal, from -2 to 2.
    double bell() const { return unit() + unit() + unit() + unit() - 2; }
};

struct Variation {
    struct Knob {
        std::string_view name; ///< As flame files spell it.
        double fallback = 0;   ///< If a file leaves it out.
        double typical = 0;    ///< A value that shows what the variation does.
    };

    std::string_view name;
    std::vector<Knob> knobs;
    std::string_view body; ///< Both C++ and GLSL.
    glm::dvec2 (*apply)(const Site&, std::span<const double> knobs) = nullptr;

    /// Whether it moves the point that the others then see, and adds nothing to their sum.
    bool comes_first() const { return name.starts_with("pre_"); }
};

/// flam3's come first, in the order of its numbers.
std::span<const Variation> variations();
inline constexpr std::size_t variations_in_flam3 = 99;

/// Null if there is none.
const Variation* find_variation(std::string_view name);

/// The variation that has a knob of this name; null if none has.
const Variation* owner_of_knob(std::string_view name);

/// A GLSL function `vary_NAME`, which takes the knobs.
std::string glsl_of(const Variation& variation);

/// Reads the text of a declaration in formulas.cpp: `(real a = 1, real b = 0)` and `(2, 0.5)`.
std::vector<Variation::Knob> knobs_declared_by(std::string_view parameters, std::string_view typical);

} // namespace fernlight::flame
