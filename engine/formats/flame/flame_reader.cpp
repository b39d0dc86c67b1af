#include "core/color.hpp"
#include "core/text.hpp"
#include "formats/flame/flame_file.hpp"
#include "formats/flame/flame_markup.hpp"
#include "formats/flame/flame_palette.hpp"
#include "formats/flame/variation_reader.hpp"
#include "scene/attractor/flame_value.hpp"
#include "scene/attractor/ifs_layer.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/palette_value.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace fernlight {
namespace {

/// A flame file lists a matrix column by column, and its y axis points down.
Affine affine_of_coefficients(const std::vector<double>& numbers) {
    return numbers.empty() ? flame::flat_similarity()
                           : flame::mirrored_in_y(
                                 {glm::dmat3(numbers[0], numbers[1], 0, numbers[2], numbers[3], 0, 0, 0, 0),
                                  {numbers[4], numbers[5], 0}});
}

class FlameReader {
public:
    FlameReader(const XmlDocument& document, Entry& entry)
        : document_(&document), entry_(&entry), attributes_(document, document.root()) {}

    void read(FlamePalettes& palettes) {
        const std::string name = attributes_.text("name");
        entry_->name = trim(name).empty() ? entry_->name : std::string(trim(name));
        const pugi::xml_node layer = visible_layer();
        flame::Flame flame = read_xforms(layer);
        flame.rotation = -glm::radians(attributes_.number("rotate", 0));
        store_flame(settings_, flame);
        read_camera(flame.rotation);
        read_look();
        if (const SrgbColors colors = palettes.read(*document_, layer, attributes_, entry_->warnings);
            !colors.empty()) {
            settings_.set(keys::ifs.palette, value_from_colors(colors));
        }
        unsupported_.add_settings(attributes_);
        if (const std::string warning = unsupported_.warning(entry_->name); !warning.empty()) {
            entry_->warnings.emplace_back(attributes_.where(), warning);
        }
        Settings& top = entry_->scene.settings;
        top.set(keys::scene.name, entry_->name);
        top.set(keys::finish.glow, 0);
        top.set(keys::finish.shoulder, 1);
        entry_->scene.layers.push_back({&ifs_kind(), settings_, attributes_.where().line});
    }

private:
    /// Clamps a setting to its range, and reports it as unsupported if that changes it.
    double clamped(std::string_view name, double number, const Range& range) {
        const double result = std::clamp(number, range.min, range.max);
        if (std::abs(result - number) > 1e-3) {
            unsupported_.add_feature(fmt::format("{} beyond {:g}", name, result));
        }
        return result;
    }

    /// Returns the parent of the xforms and the palette: the flame, or its first visible JWildfire layer.
    pugi::xml_node visible_layer() {
        pugi::xml_node visible;
        for (const pugi::xml_node element : document_->root().children("layer")) {
            Attributes layer(*document_, element);
            if (layer.number("visible", 1) == 0) {
                continue;
            }
            if (!visible.empty()) {
                unsupported_.add_feature("further layers");
                break;
            }
            visible = element;
            unsupported_.add_settings(layer);
        }
        if (visible.empty() && !document_->root().child("layer").empty()) {
            fail("the flame has no maps to show: all its layers are hidden");
        }
        return visible.empty() ? document_->root() : visible;
    }

    /// Returns false if every variation that would move a point is unsupported.
    bool read_terms(pugi::xml_node element, Attributes& attributes, flame::Xform& xform) {
        bool has_unsupported = read_variations(attributes, xform, unsupported_);
        for (const pugi::xml_node child : element.children()) {
            if (Attributes group(*document_, child); same_ignoring_case(child.name(), "variationGroup")) {
                has_unsupported = read_variations(group, xform, unsupported_) || has_unsupported;
            } else {
                unsupported_.add_element(child);
            }
        }
        const bool is_empty =
            std::ranges::all_of(xform.terms, &flame::Variation::is_pre_variation, &flame::Term::variation);
        if (xform.terms.empty()) {
            xform.terms = {default_term(flame::variations().front(), 0)};
        }
        return !is_empty || !has_unsupported;
    }

    flame::Xform read_xform(pugi::xml_node element, std::size_t index, bool is_final) {
        Attributes attributes(*document_, element);
        flame::Xform xform{.terms = {}};
        xform.map = {affine_of_coefficients(attributes.numbers("coefs", 6)),
                     clamped("weight", attributes.number("weight", 0), {0, max_coefficient}),
                     clamped("color", attributes.number("color", static_cast<double>(index % 2)), {0, 1})};
        if (const Affine post = affine_of_coefficients(attributes.numbers("post", 6));
            post != flame::flat_similarity()) {
            xform.post = post;
        }
        const double symmetry = attributes.number("symmetry", 0);
        xform.color_speed =
            clamped("color_speed", attributes.number("color_speed", (1 - symmetry) / 2), {-1, 2});
        xform.revolves = attributes.number("animate", symmetry > 0 ? 0 : 1) != 0;
        xform.opacity = clamped("opacity", attributes.number("opacity", 1), {0, 1});
        xform.opacity = lowercase(attributes.text("plotmode")) == "off" ? 0 : xform.opacity;
        xform.chaos = attributes.numbers("chaos");
        for (double& weight : xform.chaos) {
            weight = clamped("chaos", weight, {0, max_coefficient});
        }
        while (!xform.chaos.empty() && (xform.chaos.back() == 1 || xform.chaos.size() > max_maps)) {
            xform.chaos.pop_back();
        }
        if (const auto type = attributes.unread().find("color_type");
            type != attributes.unread().end() && same_ignoring_case(type->second, "none")) {
            xform.color_speed = 0;
        }
        if (!read_terms(element, attributes, xform) && (is_final || xform.map.probability > 0)) {
            unsupported_.add_empty_xform(is_final ? "the final xform" : fmt::format("xform {}", index + 1));
            if (is_final) {
                return flame::Xform{.color_speed = 0}; // Otherwise all points would land in one place.
            }
        }
        return xform;
    }

    flame::Flame read_xforms(pugi::xml_node layer) {
        flame::Flame flame;
        for (const pugi::xml_node element : layer.children()) {
            const std::string name = lowercase(element.name());
            if (name == "xform") {
                flame.xforms.push_back(read_xform(element, flame.xforms.size(), false));
            } else if (name == "finalxform") {
                if (flame.final) {
                    unsupported_.add_feature("further final xforms");
                }
                const bool is_on = Attributes(*document_, element).number("enabled", 1) != 0;
                flame.final =
                    is_on ? std::optional(read_xform(element, flame.xforms.size(), true)) : std::nullopt;
            } else if (name == "symmetry") {
                const double kind = clamped(name, Attributes(*document_, element).number("kind", 1),
                                            {-flame::max_symmetry, flame::max_symmetry});
                std::ranges::move(flame::symmetry_xforms(static_cast<int>(kind), 1.0),
                                  std::back_inserter(flame.xforms));
            } else if (name != "palette" && name != "color" && name != "colors") {
                unsupported_.add_element(element);
            }
            if (flame.xforms.size() > max_maps) {
                fail_at(document_->where(element), "the flame has more than {} maps, which is the limit",
                        max_maps);
            }
        }
        if (flame.xforms.empty()) {
            fail("the flame has no maps: there is no <xform> in it");
        }
        const double solo = attributes_.number("soloxform", -1);
        for (std::size_t i = 0; solo >= 0 && i < flame.xforms.size(); ++i) {
            flame.xforms[i].opacity = static_cast<double>(i) == solo ? flame.xforms[i].opacity : 0;
        }
        return flame;
    }

    glm::dvec2 pair_of(std::string_view name, glm::dvec2 fallback) {
        const std::vector<double> numbers = attributes_.numbers(name, 2);
        return numbers.empty() ? fallback : glm::dvec2(numbers[0], numbers[1]);
    }

    void read_camera(double rotation) {
        const double pixels_per_unit = attributes_.number("scale", 50) *
                                       std::exp2(attributes_.number("zoom", 0)) *
                                       attributes_.number("cam_zoom", 1);
        const glm::dvec2 sides = pair_of("size", {100, 100}) / pixels_per_unit;
        if (const bool is_valid =
                glm::all(glm::greaterThan(sides, glm::dvec2(1e-12))) && glm::length(sides) < 1e12;
            !is_valid) {
            fail("the camera shows nothing: 'size' and 'scale' must be above 0");
        }
        const glm::dvec3 middle =
            flame::flat_similarity(1, rotation)({pair_of("center", {}) * glm::dvec2(1, -1), 0});
        settings_.set(keys::ifs.frame, readable_list({middle.x, middle.y, sides.x, sides.y}));
    }

    void read_look() {
        const auto& rows = keys::look;
        attributes_.rename("supersample", "oversample");
        settings_.set(rows.tone, "flam3");
        for (const auto& [name, row] : {std::pair("brightness", &rows.brightness),
                                        {"gamma", &rows.gamma},
                                        {"gamma_threshold", &rows.gamma_threshold},
                                        {"vibrancy", &rows.vibrancy},
                                        {"highlight_power", &rows.highlight_power},
                                        {"oversample", &rows.oversample},
                                        {"filter", &rows.filter},
                                        {"estimator_radius", &rows.estimator_radius},
                                        {"estimator_minimum", &rows.estimator_minimum},
                                        {"estimator_curve", &rows.estimator_curve}}) {
            const double number = clamped(name, attributes_.number(name, settings_.real(*row)), row->range);
            settings_.set(*row, row->type == Type::real ? Value(number) : Value(static_cast<int>(number)));
        }
        settings_.set(rows.palette_steps, lowercase(attributes_.text("palette_mode")) != "linear");
        read_background();
    }

    /// JWildfire's background is a gradient between the corners, but usually they all have the same colour.
    void read_background() {
        constexpr std::array corners{"background_ul", "background_ur", "background_ll", "background_lr",
                                     "background_cc"};
        std::set<std::string> colors;
        for (const char* corner : corners) {
            if (const auto found = attributes_.unread().find(corner); found != attributes_.unread().end()) {
                colors.insert(found->second);
            }
        }
        if (colors.size() == 1) {
            attributes_.rename(corners.front(), "background");
            std::ranges::for_each(corners, [&](const char* corner) { attributes_.text(corner); });
        }
        if (const std::vector<double> levels = attributes_.numbers("background", 3); !levels.empty()) {
            const glm::dvec3 color(levels[0], levels[1], levels[2]);
            settings_.set(
                keys::look.backdrop,
                hex_from_srgb(glm::clamp(std::ranges::max(levels) > 1 ? color / 255.0 : color, 0.0, 1.0)));
        }
    }

    const XmlDocument* document_;
    Entry* entry_;
    Attributes attributes_;
    Settings settings_;
    UnsupportedFeatures unsupported_;
};

} // namespace

std::vector<Entry> read_flames(std::string_view text) {
    FlamePalettes palettes;
    std::vector<Entry> entries;
    int line = 1;
    const auto* counted = text.begin();
    for (const std::string_view element : flame_elements(text)) {
        line += static_cast<int>(std::count(std::exchange(counted, element.begin()), element.begin(), '\n'));
        entries.push_back(read_entry(fmt::format("Flame {}", entries.size() + 1),
                                     std::string(ifs_kind().name), line, [&](Entry& entry) {
                                         const XmlDocument document(with_legal_names(element), line);
                                         FlameReader(document, entry).read(palettes);
                                     }));
    }
    if (entries.empty()) {
        fail("there is no <flame> in this file");
    }
    return entries;
}

} // namespace fernlight
