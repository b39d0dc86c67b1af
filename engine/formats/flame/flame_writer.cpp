#include "core/color.hpp"
#include "core/log.hpp"
#include "formats/flame/flame_file.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/palette_mapping.hpp"

#include <glm/trigonometric.hpp>
#include <pugixml.hpp>

#include <algorithm>
#include <set>
#include <sstream>

namespace fernlight {
namespace {

void set_numbers(pugi::xml_node element, std::string_view name, const std::vector<double>& numbers) {
    std::string text;
    for (const double number : numbers) {
        text += fmt::format("{}{:.10g}", text.empty() ? "" : " ", number + 0.0);
    }
    element.append_attribute(std::string(name).c_str()) = text.c_str();
}

void set_affine(pugi::xml_node element, std::string_view name, const Affine& map) {
    const auto [linear, offset] = flame::mirrored_in_y(map);
    set_numbers(element, name, {linear[0][0], linear[0][1], linear[1][0], linear[1][1], offset.x, offset.y});
}

/// Adds to `unsupported` the variations that flam3 lacks.
void write_xform(pugi::xml_node element, const flame::Xform& xform, std::set<std::string_view>& unsupported) {
    set_numbers(element, "color", {xform.map.color});
    set_numbers(element, "symmetry", {1 - 2 * xform.color_speed}); // Apophysis knows only this form.
    set_numbers(element, "color_speed", {xform.color_speed});
    set_numbers(element, "animate", {xform.revolves ? 1.0 : 0.0});
    set_numbers(element, "opacity", {xform.opacity});
    for (const flame::Term& term : xform.terms) {
        if (term.weight == 0) {
            continue;
        }
        set_numbers(element, term.variation->name, {term.weight});
        for (std::size_t i = 0; i < term.parameters.size(); ++i) {
            set_numbers(element, term.variation->parameters[i].name, {term.parameters[i]});
        }
        if (term.variation >= &flame::variations()[flame::variations_in_flam3]) {
            unsupported.insert(term.variation->name);
        }
    }
    set_affine(element, "coefs", xform.map.transform);
    if (xform.post) {
        set_affine(element, "post", *xform.post);
    }
}

void write_xforms(pugi::xml_node root, const flame::Flame& flame) {
    std::set<std::string_view> unsupported;
    for (const flame::Xform& xform : flame.xforms) {
        const pugi::xml_node element = root.append_child("xform");
        set_numbers(element, "weight", {xform.map.probability});
        write_xform(element, xform, unsupported);
        if (!xform.chaos.empty()) {
            std::vector<double> chaos = xform.chaos;
            chaos.resize(flame.xforms.size(), 1);
            set_numbers(element, "chaos", chaos);
        }
    }
    if (flame.final) {
        write_xform(root.append_child("finalxform"), *flame.final, unsupported);
    }
    for (const std::string_view name : unsupported) {
        log::warning(fmt::format(
            "flam3 lacks the variation {}; Apophysis 7X, Fractorium and JWildfire have it", name));
    }
}

/// The flam3 tone mapping that comes closest to `tone = "metered"`.
flame::ToneMapping metered_tone_mapping(const flame::Flame& flame) {
    const flame::PointSample point_sample(flame, 40000);
    const Box bulk = point_sample.bulk();
    const double area = 4 * bulk.half().x * bulk.half().y * std::max(point_sample.coverage(bulk, 100), 1e-4);
    return {.brightness = 0.7 / std::log1p(1 / area),
            .gamma = 2,
            .highlight_power = 1,
            .palette_steps = false,
            .filter = 0.4,
            .estimator_radius = 4};
}

void write_tone_mapping(pugi::xml_node root, const flame::ToneMapping& tone_mapping,
                        const Settings& settings) {
    set_numbers(root, "supersample", {static_cast<double>(tone_mapping.oversample)});
    set_numbers(root, "filter", {tone_mapping.filter});
    set_numbers(root, "background",
                {tone_mapping.backdrop.r, tone_mapping.backdrop.g, tone_mapping.backdrop.b});
    set_numbers(root, "brightness", {tone_mapping.brightness * settings.real(keys::light.brightness)});
    set_numbers(root, "gamma", {tone_mapping.gamma / settings.real(keys::light.contrast)});
    set_numbers(root, "gamma_threshold", {tone_mapping.gamma_threshold});
    set_numbers(root, "vibrancy", {tone_mapping.vibrancy});
    set_numbers(root, "highlight_power", {tone_mapping.highlight_power});
    set_numbers(root, "estimator_radius",
                {tone_mapping.estimator_radius * settings.real(keys::light.smoothing)});
    set_numbers(root, "estimator_minimum",
                {tone_mapping.estimator_minimum * settings.real(keys::light.smoothing)});
    set_numbers(root, "estimator_curve", {tone_mapping.estimator_curve});
    root.append_attribute("palette_mode") = tone_mapping.palette_steps ? "step" : "linear";
}

void write_camera(pugi::xml_node root, const flame::Pose& pose, const View& view, Size size) {
    const glm::dvec2 turned = (view.center - pose.shift) / pose.enlargement;
    const glm::dvec3 center = flame::flat_similarity(1, -pose.flame.rotation)({turned, 0});
    set_numbers(root, "size", {static_cast<double>(size.width), static_cast<double>(size.height)});
    set_numbers(root, "center", {center.x, -center.y});
    set_numbers(root, "scale", {size.height * pose.enlargement / view.height});
    set_numbers(root, "rotate", {-glm::degrees(pose.flame.rotation)});
}

void write_palette(pugi::xml_node root, const Palette& palette, const PaletteMapping& mapping) {
    std::string hex;
    for (int i = 0; i < 256; ++i) {
        hex += (i % 8 == 0 ? "\n      " : "") +
               hex_from_srgb(palette.srgb_at(mapping.place_of(i / 255.0))).substr(1);
    }
    pugi::xml_node element = root.append_child("palette");
    set_numbers(element, "count", {256});
    element.append_attribute("format") = "RGB";
    element.text() = (hex + "\n    ").c_str();
}

} // namespace

std::string write_flame(const PreparedScene& prepared, double time,
                        const std::optional<FlameRenderSettings>& print) {
    const Settings& settings = prepared.scene.layers.front().settings;
    const ChaosModel* attractor = prepared.models.front()->as_attractor();
    if (attractor == nullptr) {
        fail("this format cannot hold a layer of kind '{}'", prepared.scene.layers.front().kind->name);
    }
    const Figure figure = attractor->figure_at(settings, time);
    if (figure.is_3d() || figure.restriction) {
        fail("a flame file cannot hold a system {}", figure.is_3d() ? "in 3D" : "with a language");
    }
    FlameState flame_state = figure.flame_state.value_or(FlameState{{flame::flame_of(figure.system)}});
    flame_state.tone_mapping = flame_state.tone_mapping.share > 0
                                   ? flame_state.tone_mapping
                                   : metered_tone_mapping(flame_state.pose.flame);
    const glm::dvec3 half = figure.extent.box.half();
    const double aspect = settings.has(keys::ifs.frame) ? std::clamp(half.x / half.y, 0.25, 4.0) : 16.0 / 9;
    const auto [size, quality] =
        print.value_or(FlameRenderSettings{{static_cast<int>(std::lround(1080 * aspect)), 1080}});

    std::string name = prepared.scene.settings.text(keys::scene.name);
    std::ranges::replace_if(name, [](unsigned char letter) { return letter < ' '; }, ' ');
    pugi::xml_document document;
    pugi::xml_node root = document.append_child("flames").append_child("flame");
    root.append_attribute("name") = name.c_str();
    write_camera(root, flame_state.pose, prepared.view(0, time, size.aspect()), size);
    set_numbers(root, "quality", {quality});
    write_tone_mapping(root, flame_state.tone_mapping, settings);
    write_xforms(root, flame_state.pose.flame);
    write_palette(root, figure.palette, palette_mapping(figure, settings));
    std::ostringstream text;
    document.save(text, "  ", pugi::format_indent | pugi::format_no_declaration);
    return text.str();
}

} // namespace fernlight
