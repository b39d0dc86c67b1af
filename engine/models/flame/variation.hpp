#pragma once

#include "core/random.hpp"

#include <glm/vec2.hpp>

#include <cmath>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// The variations of Draves and Reckase, "The Fractal Flame Algorithm". They work in flam3's plane, where y
// points down.
namespace fernlight::flame {

/// The values that a variation's formula may use. shaders/flame/flame_variations.glsl defines the same names.
struct VariationInput {
    double x = 0;
    double y = 0;
    double r2 = 0;
    double r = 0;
    double w = 0;        ///< The variation's weight, which its formula applies.
    glm::dvec2 lean{0};  ///< The image of (0, 1) under the map's matrix.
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
    /// Returns a random number from -2 to 2, with a nearly normal distribution.
    double bell() const { return unit() + unit() + unit() + unit() - 2; }
};

struct Variation {
    struct Parameter {
        std::string_view name; ///< The name that flame files use.
        double fallback = 0;   ///< The value if a file omits the parameter.
        double typical = 0;    ///< A value that shows what the variation does.
    };

    std::string_view name;
    std::vector<Parameter> parameters;
    std::string_view body; ///< The formula's text, which is valid as both C++ and GLSL.
    glm::dvec2 (*apply)(const VariationInput&, std::span<const double> parameters) = nullptr;

    /// Whether the variation moves the point before the other variations read it, instead of adding to their
    /// sum.
    bool is_pre_variation() const { return name.starts_with("pre_"); }
};

/// Returns all variations. Those of flam3 come first, in the order of their numbers in flam3.
std::span<const Variation> variations();
inline constexpr std::size_t variations_in_flam3 = 99;

/// Returns null if there is no variation of this name.
const Variation* find_variation(std::string_view name);

/// Returns the variation that has a parameter of this name, or null if none has.
const Variation* variation_with_parameter(std::string_view name);

/// Returns the source of a GLSL function `vary_NAME`, whose arguments are the variation's parameters.
std::string glsl_of(const Variation& variation);

/// Parses the text of a declaration in formulas.cpp, such as `(real a = 1, real b = 0)` and `(2, 0.5)`.
std::vector<Variation::Parameter> parse_parameters(std::string_view declarations, std::string_view typical);

} // namespace fernlight::flame
