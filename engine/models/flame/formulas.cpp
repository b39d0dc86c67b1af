#include "models/flame/variation.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <numbers>
#include <utility>

// Every variation is declared here, once: its name, its parameters with their defaults, typical values for
// them, and its formula. The formula is compiled as C++ with doubles for the CPU, and its text is compiled as
// GLSL with floats for the shaders. So a formula may use only the syntax that both languages share, the
// members of `VariationInput`, and the names below.
namespace fernlight::flame::formulas {
namespace {

using real = double;
using vec2 = glm::dvec2;
using glm::mix;
using std::abs, std::floor, std::max, std::min, std::trunc, std::fmod, std::rint;
using std::acos, std::atan2, std::cos, std::sin, std::tan, std::cosh, std::sinh;
using std::exp, std::log, std::pow, std::sqrt;

constexpr real pi = std::numbers::pi;
constexpr real tiny = 1e-10;

vec2 turned(real angle) { return {cos(angle), sin(angle)}; }
vec2 swapped(vec2 point) { return {point.y, point.x}; }
real squared(real value) { return value * value; }

template <typename Formula, typename... Arguments>
Variation declare(vec2 (Formula::* /*at*/)(Arguments...) const, std::string_view name,
                  std::string_view declarations, std::string_view typical, std::string_view body) {
    return {name, parse_parameters(declarations, typical), body,
            [](const VariationInput& input, std::span<const double> parameters) {
                return [&]<std::size_t... index>(std::index_sequence<index...>) {
                    return Formula{input}.at(parameters[index]...);
                }(std::index_sequence_for<Arguments...>());
            }};
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are declarations.
#define VARIATION(name, declarations, typical, ...)                                                          \
    [] {                                                                                                     \
        struct Formula : VariationInput {                                                                    \
            vec2 at declarations const __VA_ARGS__                                                           \
        };                                                                                                   \
        return declare(&Formula::at, #name, #declarations, #typical, #__VA_ARGS__);                          \
    }()
// NOLINTEND(bugprone-macro-parentheses)

// NOLINTBEGIN(modernize-return-braced-init-list, modernize-use-std-numbers): GLSL has neither.
std::vector<Variation> all_variations() {
    return {
        VARIATION(linear, (), (), { return w * vec2(x, y); }),
        VARIATION(sinusoidal, (), (), { return w * vec2(sin(x), sin(y)); }),
        VARIATION(spherical, (), (), { return w / (r2 + tiny) * vec2(x, y); }),
        VARIATION(swirl, (), (), { return w * vec2(x * sin(r2) - y * cos(r2), x * cos(r2) + y * sin(r2)); }),
        VARIATION(horseshoe, (), (), { return w / (r + tiny) * vec2((x - y) * (x + y), 2 * x * y); }),
        VARIATION(polar, (), (), { return w * vec2(theta() / pi, r - 1); }),
        VARIATION(handkerchief, (), (), { return w * r * vec2(sin(theta() + r), cos(theta() - r)); }),
        VARIATION(heart, (), (), { return w * r * vec2(sin(theta() * r), -cos(theta() * r)); }),
        VARIATION(disc, (), (), { return w * theta() / pi * swapped(turned(pi * r)); }),
        VARIATION(spiral, (), (), { return w / (r + tiny) * vec2(y / r + sin(r), x / r - cos(r)); }),
        VARIATION(hyperbolic, (), (), { return w * vec2(x / (r2 + tiny), y); }),
        VARIATION(diamond, (), (), { return w / r * vec2(x * cos(r), y * sin(r)); }),
        VARIATION(ex, (), (),
                  {
                      real first = sin(theta() + r);
                      real second = cos(theta() - r);
                      return w * r *
                             (first * first * first * vec2(1, 1) + second * second * second * vec2(1, -1));
                  }),
        VARIATION(julia, (), (), { return w * sqrt(r) * turned(theta() / 2 + pi * floor(2 * unit())); }),
        VARIATION(bent, (), (), { return w * vec2(min(x, 2 * x), max(y, y / 2)); }),
        VARIATION(waves, (), (),
                  {
                      return w * vec2(x + lean.x * sin(y / (squared(shift.x) + tiny)),
                                      y + lean.y * sin(x / (squared(shift.y) + tiny)));
                  }),
        VARIATION(fisheye, (), (), { return 2 * w / (r + 1) * vec2(y, x); }),
        VARIATION(popcorn, (), (),
                  { return w * vec2(x + shift.x * sin(tan(3 * y)), y + shift.y * sin(tan(3 * x))); }),
        VARIATION(exponential, (), (), { return w * exp(x - 1) * turned(pi * y); }),
        VARIATION(power, (), (), { return w * pow(r, x / r) / r * vec2(y, x); }),
        VARIATION(cosine, (), (), { return w * vec2(cos(pi * x) * cosh(y), -sin(pi * x) * sinh(y)); }),
        VARIATION(rings, (), (),
                  {
                      real gap = squared(shift.x) + tiny;
                      return w * (fmod(r + gap, 2 * gap) - gap + r * (1 - gap)) / r * vec2(y, x);
                  }),
        VARIATION(fan, (), (),
                  {
                      real blade = pi * (squared(shift.x) + tiny);
                      return w * r *
                             turned(theta() +
                                    blade * mix(0.5, -0.5, fmod(theta() + shift.y, blade) > blade / 2));
                  }),
        VARIATION(blob, (real blob_low = 0, real blob_high = 1, real blob_waves = 1), (0.5, 1.1, 5),
                  { return w * mix(blob_low, blob_high, (1 + sin(blob_waves * theta())) / 2) * vec2(x, y); }),
        VARIATION(pdj, (real pdj_a = 0, real pdj_b = 0, real pdj_c = 0, real pdj_d = 0),
                  (1.4, -2.3, 2.4, -2.1),
                  { return w * vec2(sin(pdj_a * y) - cos(pdj_b * x), sin(pdj_c * x) - cos(pdj_d * y)); }),
        VARIATION(fan2, (real fan2_x = 0, real fan2_y = 0), (0.6, 0.4),
                  {
                      real blade = pi * (squared(fan2_x) + tiny);
                      return w * r *
                             swapped(
                                 turned(theta() +
                                        blade * mix(0.5, -0.5, fmod(theta() + fan2_y, blade) > blade / 2)));
                  }),
        VARIATION(rings2, (real rings2_val = 0), (0.6),
                  {
                      real gap = squared(rings2_val) + tiny;
                      return w * (fmod(r + gap, 2 * gap) - gap + r * (1 - gap)) / r * vec2(x, y);
                  }),
        VARIATION(eyefish, (), (), { return 2 * w / (r + 1) * vec2(x, y); }),
        VARIATION(bubble, (), (), { return 4 * w / (r2 + 4) * vec2(x, y); }),
        VARIATION(cylinder, (), (), { return w * vec2(sin(x), y); }),
        VARIATION(perspective, (real perspective_angle = 0, real perspective_dist = 0), (0.5, 2),
                  {
                      vec2 tilt = turned(perspective_angle * pi / 2);
                      return w * perspective_dist / (perspective_dist - y * tilt.y) * vec2(x, y * tilt.x);
                  }),
        VARIATION(noise, (), (), { return w * unit() * vec2(x, y) * turned(2 * pi * unit()); }),
        VARIATION(julian, (real julian_power = 1, real julian_dist = 1), (3, 1),
                  {
                      real branch = trunc(abs(julian_power) * unit());
                      return w * pow(r2, julian_dist / julian_power / 2) *
                             turned((phi() + 2 * pi * branch) / julian_power);
                  }),
        VARIATION(juliascope, (real juliascope_power = 1, real juliascope_dist = 1), (5, 1),
                  {
                      real branch = trunc(abs(juliascope_power) * unit());
                      real angle = 2 * pi * branch + (1 - 2 * fmod(branch, 2.0)) * phi();
                      return w * pow(r2, juliascope_dist / juliascope_power / 2) *
                             turned(angle / juliascope_power);
                  }),
        VARIATION(blur, (), (), { return w * unit() * turned(2 * pi * unit()); }),
        VARIATION(gaussian_blur, (), (), { return w * bell() * turned(2 * pi * unit()); }),
        VARIATION(radial_blur, (real radial_blur_angle = 0), (0.6),
                  {
                      vec2 zoom_and_spin = w * bell() * turned(radial_blur_angle * pi / 2);
                      vec2 spin = turned(zoom_and_spin.y);
                      return vec2(x * spin.x - y * spin.y, x * spin.y + y * spin.x) +
                             (zoom_and_spin.x - 1) * vec2(x, y);
                  }),
        VARIATION(pie, (real pie_slices = 6, real pie_rotation = 0, real pie_thickness = 0.5), (7, 0.3, 0.4),
                  {
                      real slice = trunc(unit() * pie_slices + 0.5);
                      return w * unit() *
                             turned(pie_rotation + 2 * pi * (slice + unit() * pie_thickness) / pie_slices);
                  }),
        VARIATION(ngon,
                  (real ngon_sides = 5, real ngon_power = 3, real ngon_circle = 1, real ngon_corners = 2),
                  (6, 2, 0.8, 1.5),
                  {
                      real side = 2 * pi / ngon_sides;
                      real angle = phi() - side * floor(phi() / side);
                      angle -= mix(0.0, side, angle > side / 2);
                      real reach = ngon_corners * (1 / (cos(angle) + tiny) - 1) + ngon_circle;
                      return w * reach / (pow(r2, ngon_power / 2) + tiny) * vec2(x, y);
                  }),
        VARIATION(curl, (real curl_c1 = 1, real curl_c2 = 0), (0.5, 0.3),
                  {
                      real re = 1 + curl_c1 * x + curl_c2 * (x * x - y * y);
                      real im = curl_c1 * y + 2 * curl_c2 * x * y;
                      return w / (re * re + im * im) * vec2(x * re + y * im, y * re - x * im);
                  }),
        VARIATION(
            rectangles, (real rectangles_x = 1, real rectangles_y = 1), (0.5, 0.3),
            {
                return w *
                       vec2(mix((2 * floor(x / rectangles_x) + 1) * rectangles_x - x, x, rectangles_x == 0),
                            mix((2 * floor(y / rectangles_y) + 1) * rectangles_y - y, y, rectangles_y == 0));
            }),
        VARIATION(arch, (), (),
                  {
                      real angle = unit() * w * pi;
                      return w * sin(angle) * vec2(1, tan(angle));
                  }),
        VARIATION(tangent, (), (), { return w * vec2(sin(x) / cos(y), tan(y)); }),
        VARIATION(square, (), (), { return w * vec2(unit() - 0.5, unit() - 0.5); }),
        VARIATION(rays, (), (),
                  { return w * w * tan(unit() * w * pi) / (r2 + tiny) * vec2(cos(x), sin(y)); }),
        VARIATION(blade, (), (),
                  {
                      vec2 edge = turned(unit() * w * r);
                      return w * x * vec2(edge.x + edge.y, edge.x - edge.y);
                  }),
        VARIATION(secant2, (), (), { return w * vec2(x, 1 / cos(w * r) + mix(-1.0, 1.0, cos(w * r) < 0)); }),
        VARIATION(twintrian, (), (),
                  {
                      vec2 edge = turned(unit() * w * r);
                      real slope = log(max(squared(edge.y), 1e-30)) / log(10.0) + edge.x;
                      return w * x * vec2(slope, slope - pi * edge.y);
                  }),
        VARIATION(cross, (), (), { return w / sqrt(squared(x * x - y * y) + tiny) * vec2(x, y); }),
        VARIATION(disc2, (real disc2_rot = 0, real disc2_twist = 0), (0.8, 1),
                  {
                      real gain = 1 + max(disc2_twist - 2 * pi, 0.0) + min(disc2_twist + 2 * pi, 0.0);
                      vec2 twist = gain * (turned(disc2_twist) - vec2(1, 0));
                      return w * theta() / pi * (swapped(turned(disc2_rot * pi * (x + y))) + twist);
                  }),
        VARIATION(super_shape,
                  (real super_shape_rnd = 0, real super_shape_m = 0, real super_shape_n1 = 1,
                   real super_shape_n2 = 1, real super_shape_n3 = 1, real super_shape_holes = 0),
                  (0.2, 5, 2, 3, 4, 0.1),
                  {
                      vec2 lobe = turned((super_shape_m * phi() + pi) / 4);
                      real sum = pow(max(abs(lobe.x), tiny), super_shape_n2) +
                                 pow(max(abs(lobe.y), tiny), super_shape_n3);
                      real reach = mix(r, unit(), super_shape_rnd) - super_shape_holes;
                      return w * reach * pow(sum, -1 / super_shape_n1) / r * vec2(x, y);
                  }),
        VARIATION(flower, (real flower_petals = 0, real flower_holes = 0), (5, -0.3),
                  { return w * (unit() - flower_holes) * cos(flower_petals * phi()) / r * vec2(x, y); }),
        VARIATION(conic, (real conic_eccentricity = 1, real conic_holes = 0), (0.7, 0.2),
                  {
                      return w * (unit() - conic_holes) * conic_eccentricity / (r + conic_eccentricity * x) *
                             vec2(x, y);
                  }),
        VARIATION(parabola, (real parabola_height = 0, real parabola_width = 0), (1.4, 0.9),
                  {
                      return w * vec2(parabola_height * squared(sin(r)) * unit(),
                                      parabola_width * cos(r) * unit());
                  }),
        VARIATION(bent2, (real bent2_x = 1, real bent2_y = 1), (0.6, -1.2),
                  { return w * vec2(x * mix(1.0, bent2_x, x < 0), y * mix(1.0, bent2_y, y < 0)); }),
        VARIATION(bipolar, (real bipolar_shift = 0), (0.3),
                  {
                      real angle = (atan2(2 * y, r2 - 1) - pi * bipolar_shift) / 2;
                      return w / pi *
                             vec2(log((r2 + 1 + 2 * x) / (r2 + 1 - 2 * x)) / 2,
                                  2 * (angle - pi * rint(angle / pi)));
                  }),
        VARIATION(boarders, (), (),
                  {
                      vec2 middle = vec2(rint(x), rint(y));
                      vec2 offset = vec2(x, y) - middle;
                      real outward =
                          mix(0.0, 0.25 / (max(abs(offset.x), abs(offset.y)) + tiny), unit() < 0.75);
                      return w * (middle + (0.5 + outward) * offset);
                  }),
        VARIATION(
            butterfly, (), (),
            { return 4 * w * sqrt(abs(x * y) / (3 * pi * (x * x + 4 * y * y + tiny))) * vec2(x, 2 * y); }),
        VARIATION(cell, (real cell_size = 1), (0.6),
                  {
                      vec2 place = vec2(floor(x / cell_size), floor(y / cell_size));
                      vec2 dealt =
                          vec2(max(2 * place.x, -2 * place.x - 1), max(2 * place.y, -2 * place.y - 1));
                      return w * vec2(1, -1) * (vec2(x, y) + cell_size * (dealt - place));
                  }),
        VARIATION(cpow, (real cpow_r = 1, real cpow_i = 0, real cpow_power = 1), (1.5, 0.3, 3),
                  {
                      real angle = cpow_r * phi() + cpow_i * log(r) + 2 * pi * floor(cpow_power * unit());
                      return w * exp((cpow_r * log(r) - cpow_i * phi()) / cpow_power) *
                             turned(angle / cpow_power);
                  }),
        VARIATION(curve,
                  (real curve_xamp = 0, real curve_yamp = 0, real curve_xlength = 1, real curve_ylength = 1),
                  (0.5, -0.6, 0.4, 0.7),
                  {
                      return w * vec2(x + curve_xamp * exp(-y * y / max(squared(curve_xlength), 1e-20)),
                                      y + curve_yamp * exp(-x * x / max(squared(curve_ylength), 1e-20)));
                  }),
        VARIATION(edisc, (), (),
                  {
                      real major =
                          max((sqrt(squared(x + 1) + y * y) + sqrt(squared(x - 1) + y * y)) / 2, 1.0);
                      vec2 around = turned(log(major + sqrt(major - 1)));
                      real along = acos(max(min(x / major, 1.0), -1.0));
                      return 2 * w / exp(pi) *
                             vec2(cosh(along) * around.x, sinh(along) * mix(-around.y, around.y, y > 0));
                  }),
        VARIATION(elliptic, (), (),
                  {
                      real major =
                          max((sqrt(squared(x + 1) + y * y) + sqrt(squared(x - 1) + y * y)) / 2, 1.0);
                      real across = atan2(x / major, sqrt(max(1 - squared(x / major), 0.0)));
                      return 2 * w / pi * vec2(across, mix(-1.0, 1.0, y > 0) * log(major + sqrt(major - 1)));
                  }),
        VARIATION(escher, (real escher_beta = 0), (0.6),
                  {
                      vec2 exponent = 0.5 * (turned(escher_beta) + vec2(1, 0));
                      return w * exp(exponent.x * log(r) - exponent.y * phi()) *
                             turned(exponent.x * phi() + exponent.y * log(r));
                  }),
        VARIATION(foci, (), (), { return w / (cosh(x) - cos(y)) * vec2(sinh(x), sin(y)); }),
        VARIATION(lazysusan,
                  (real lazysusan_spin = 0, real lazysusan_space = 0, real lazysusan_twist = 0,
                   real lazysusan_x = 0, real lazysusan_y = 0),
                  (2, 0.2, 0.8, 0.1, 0.2),
                  {
                      vec2 middle = vec2(lazysusan_x, -lazysusan_y);
                      vec2 arm = vec2(x, y) - middle;
                      real reach = sqrt(squared(arm.x) + squared(arm.y));
                      vec2 inner = reach * turned(atan2(arm.y, arm.x) + lazysusan_spin +
                                                  lazysusan_twist * (w - reach));
                      return middle + w * (reach < w ? inner : (1 + lazysusan_space / reach) * arm);
                  }),
        VARIATION(loonie, (), (),
                  { return w * mix(1.0, sqrt(abs(w * w / r2 - 1)), r2 < w * w) * vec2(x, y); }),
        VARIATION(pre_blur, (), (), { return w * bell() * turned(2 * pi * unit()); }),
        VARIATION(modulus, (real modulus_x = 0, real modulus_y = 0), (0.5, 0.4),
                  {
                      vec2 wrapped = vec2(fmod(abs(x) + modulus_x, 2 * modulus_x) - modulus_x,
                                          fmod(abs(y) + modulus_y, 2 * modulus_y) - modulus_y);
                      return w * vec2(mix(mix(x, -wrapped.x, x < -modulus_x), wrapped.x, x > modulus_x),
                                      mix(mix(y, -wrapped.y, y < -modulus_y), wrapped.y, y > modulus_y));
                  }),
        VARIATION(oscilloscope,
                  (real oscilloscope_separation = 1, real oscilloscope_frequency = 3.14159265,
                   real oscilloscope_amplitude = 1, real oscilloscope_damping = 0),
                  (0.4, 1.2, 0.3, 0.2),
                  {
                      real swing = oscilloscope_amplitude * exp(-abs(x) * oscilloscope_damping);
                      real trace = swing * cos(2 * pi * oscilloscope_frequency * x) + oscilloscope_separation;
                      return w * vec2(x, mix(y, -y, abs(y) <= trace));
                  }),
        VARIATION(polar2, (), (), { return w / pi * vec2(theta(), log(r)); }),
        VARIATION(popcorn2, (real popcorn2_x = 0, real popcorn2_y = 0, real popcorn2_c = 0), (0.1, 0.15, 2),
                  {
                      return w * vec2(x + popcorn2_x * sin(tan(y * popcorn2_c)),
                                      y + popcorn2_y * sin(tan(x * popcorn2_c)));
                  }),
        VARIATION(scry, (), (), { return 1 / (r * (r2 + 1 / (w + tiny))) * vec2(x, y); }),
        VARIATION(separation,
                  (real separation_x = 0, real separation_y = 0, real separation_xinside = 0,
                   real separation_yinside = 0),
                  (0.3, 0.2, 0.2, -0.1),
                  {
                      return w * vec2(mix(-1.0, 1.0, x > 0) * sqrt(x * x + squared(separation_x)) -
                                          x * separation_xinside,
                                      mix(-1.0, 1.0, y > 0) * sqrt(y * y + squared(separation_y)) -
                                          y * separation_yinside);
                  }),
        VARIATION(split, (real split_xsize = 0, real split_ysize = 0), (0.9, 1.3),
                  {
                      return w * vec2(mix(-x, x, cos(y * split_ysize * pi) >= 0),
                                      mix(-y, y, cos(x * split_xsize * pi) >= 0));
                  }),
        VARIATION(
            splits, (real splits_x = 0, real splits_y = 0), (0.2, 0.4),
            { return w * vec2(x + mix(-splits_x, splits_x, x >= 0), y + mix(-splits_y, splits_y, y >= 0)); }),
        VARIATION(stripes, (real stripes_space = 0, real stripes_warp = 0), (0.4, 1.5),
                  {
                      real offset = x - floor(x + 0.5);
                      return w * vec2(x - offset * stripes_space, y + offset * offset * stripes_warp);
                  }),
        VARIATION(
            wedge, (real wedge_angle = 0, real wedge_hole = 0, real wedge_count = 1, real wedge_swirl = 0),
            (0.5, 0.1, 4, 0.3),
            {
                real angle = phi() + wedge_swirl * r;
                real wedges = wedge_count * angle / (2 * pi);
                return w * (r + wedge_hole) * turned(angle + wedge_angle * (floor(wedges + 0.5) - wedges));
            }),
        VARIATION(wedge_julia,
                  (real wedge_julia_angle = 0, real wedge_julia_count = 1, real wedge_julia_power = 1,
                   real wedge_julia_dist = 0),
                  (0.4, 3, 3, 1),
                  {
                      real angle =
                          (phi() + 2 * pi * trunc(abs(wedge_julia_power) * unit())) / wedge_julia_power;
                      real wedges = wedge_julia_count * angle / (2 * pi);
                      real reach = pow(r2, wedge_julia_dist / wedge_julia_power / 2);
                      return w * reach * turned(angle + wedge_julia_angle * (floor(wedges + 0.5) - wedges));
                  }),
        VARIATION(wedge_sph,
                  (real wedge_sph_angle = 0, real wedge_sph_hole = 0, real wedge_sph_count = 1,
                   real wedge_sph_swirl = 0),
                  (0.5, 0.1, 3, 0.2),
                  {
                      real angle = phi() + wedge_sph_swirl / (r + tiny);
                      real wedges = wedge_sph_count * angle / (2 * pi);
                      return w * (1 / (r + tiny) + wedge_sph_hole) *
                             turned(angle + wedge_sph_angle * (floor(wedges + 0.5) - wedges));
                  }),
        VARIATION(whorl, (real whorl_inside = 0, real whorl_outside = 0), (0.3, -0.2),
                  { return w * r * turned(phi() + mix(whorl_outside, whorl_inside, r < w) / (w - r)); }),
        VARIATION(
            waves2,
            (real waves2_scalex = 0, real waves2_scaley = 0, real waves2_freqx = 0, real waves2_freqy = 0),
            (0.15, 0.1, 5, 7),
            {
                return w * vec2(x + waves2_scalex * sin(y * waves2_freqx),
                                y + waves2_scaley * sin(x * waves2_freqy));
            }),
        VARIATION(exp, (), (), { return w * exp(x) * turned(y); }),
        VARIATION(log, (), (), { return w * vec2(log(r), phi()); }),
        VARIATION(sin, (), (), { return w * vec2(sin(x) * cosh(y), cos(x) * sinh(y)); }),
        VARIATION(cos, (), (), { return w * vec2(cos(x) * cosh(y), -sin(x) * sinh(y)); }),
        VARIATION(tan, (), (), { return w / (cos(2 * x) + cosh(2 * y)) * vec2(sin(2 * x), sinh(2 * y)); }),
        VARIATION(sec, (), (),
                  { return 2 * w / (cos(2 * x) + cosh(2 * y)) * vec2(cos(x) * cosh(y), sin(x) * sinh(y)); }),
        VARIATION(csc, (), (),
                  { return 2 * w / (cosh(2 * y) - cos(2 * x)) * vec2(sin(x) * cosh(y), -cos(x) * sinh(y)); }),
        VARIATION(cot, (), (), { return w / (cosh(2 * y) - cos(2 * x)) * vec2(sin(2 * x), -sinh(2 * y)); }),
        VARIATION(sinh, (), (), { return w * vec2(sinh(x) * cos(y), cosh(x) * sin(y)); }),
        VARIATION(cosh, (), (), { return w * vec2(cosh(x) * cos(y), sinh(x) * sin(y)); }),
        VARIATION(tanh, (), (), { return w / (cos(2 * y) + cosh(2 * x)) * vec2(sinh(2 * x), sin(2 * y)); }),
        VARIATION(sech, (), (),
                  { return 2 * w / (cos(2 * y) + cosh(2 * x)) * vec2(cos(y) * cosh(x), -sin(y) * sinh(x)); }),
        VARIATION(csch, (), (),
                  { return 2 * w / (cosh(2 * x) - cos(2 * y)) * vec2(sinh(x) * cos(y), -cosh(x) * sin(y)); }),
        VARIATION(coth, (), (), { return w / (cosh(2 * x) - cos(2 * y)) * vec2(sinh(2 * x), sin(2 * y)); }),
        VARIATION(auger,
                  (real auger_sym = 0, real auger_weight = 0.5, real auger_freq = 1, real auger_scale = 1),
                  (0.5, 0.4, 5, 0.3),
                  {
                      return w * vec2(x + auger_sym * auger_weight * sin(auger_freq * y) *
                                              (auger_scale / 2 + abs(x)),
                                      y + auger_weight * sin(auger_freq * x) * (auger_scale / 2 + abs(y)));
                  }),
        VARIATION(flux, (real flux_spread = 0), (-0.8),
                  {
                      real reach =
                          (2 + flux_spread) * sqrt(sqrt((y * y + squared(x + w)) / (y * y + squared(x - w))));
                      return w * reach * turned((atan2(y, x - w) - atan2(y, x + w)) / 2);
                  }),
        VARIATION(mobius,
                  (real mobius_re_a = 0, real mobius_im_a = 0, real mobius_re_b = 0, real mobius_im_b = 0,
                   real mobius_re_c = 0, real mobius_im_c = 0, real mobius_re_d = 0, real mobius_im_d = 0),
                  (1, 0.2, 0.1, -0.2, 0.3, -0.8, 1, 0.1),
                  {
                      vec2 above = vec2(mobius_re_a * x - mobius_im_a * y + mobius_re_b,
                                        mobius_re_a * y + mobius_im_a * x + mobius_im_b);
                      vec2 below = vec2(mobius_re_c * x - mobius_im_c * y + mobius_re_d,
                                        mobius_re_c * y + mobius_im_c * x + mobius_im_d);
                      return w / (squared(below.x) + squared(below.y)) *
                             (below.x * above + below.y * vec2(above.y, -above.x));
                  }),
        // The variations from here on are not in flam3.
        VARIATION(hemisphere, (), (), { return w / sqrt(r2 + 1) * vec2(x, y); }),
    };
}
// NOLINTEND(modernize-return-braced-init-list, modernize-use-std-numbers)

#undef VARIATION

} // namespace
} // namespace fernlight::flame::formulas

std::span<const fernlight::flame::Variation> fernlight::flame::variations() {
    static const std::vector<Variation> all = formulas::all_variations();
    return all;
}
