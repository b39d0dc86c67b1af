#include "formats/flame/unsupported_features.hpp"

#include "core/text.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace fernlight {
namespace {

/// Settings of a flame or a layer that change the picture unless they are 0, empty or switched off.
constexpr std::string_view settings_off_at_zero =
    "cam_pitch cam_yaw cam_roll cam_persp cam_perspective cam_dof cam_pos_x cam_pos_y cam_zdimish "
    "logscale_k2 "
    "post_symmetry_type post_blur_radius motion_blur_length mixer_mode stereo3d_mode sld_render_enabled "
    "shading_shading background_image background_ul background_ur background_ll background_lr background_cc "
    "gradient_map";

/// Settings that change the picture unless they are close to 1.
constexpr std::string_view settings_off_at_one =
    "saturation balancing_red balancing_green balancing_blue fg_opacity weight density";

constexpr std::string_view tone_curves = "overall_curve red_curve green_curve blue_curve curves";

/// Xform attributes that need no warning: metadata, those that act only along z, and those that act only
/// together with a feature that is reported.
constexpr std::string_view harmless_in_xforms =
    "name enabled normal var_color material material_speed targetcolor antialias_amount antialias_radius "
    "mod_gamma_speed mod_contrast_speed mod_saturation_speed mod_hue_speed "
    "flatten post_flatten zscale ztranslate zblur zcone pre_zscale pre_ztranslate post_zscale_wf "
    "post_ztranslate_wf "
    "inflatez_1 inflatez_2 inflatez_3 inflatez_4 inflatez_5 inflatez_6 waves2_freqz waves2_scalez";

constexpr std::string_view maps_through_z = "yzcoefs zxcoefs yzpost zxpost";

constexpr std::string_view metadata_elements = "edit notes note comment description metadata";

/// JWildfire writes this after each variation's name, and after nothing else.
constexpr std::string_view priority_suffix = "_fx_priority";

bool is_among(std::string_view words, std::string_view name) {
    return std::ranges::count(split(words, ' '), name) > 0;
}

bool is_off(std::string_view value) {
    return std::ranges::all_of(split_words(value), [](std::string_view word) {
        return parse_real(word) == 0 || is_among("none off false flat", lowercase(word));
    });
}

/// Whether all points of a curve lie on the diagonal. Each point has `length` numbers.
bool is_straight_curve(std::string_view value, std::size_t length) {
    const std::vector<std::string_view> words = split_words(value);
    for (std::size_t i = 0; i + 1 < words.size(); i += length) {
        if (parse_real(words[i]) != parse_real(words[i + 1])) {
            return false;
        }
    }
    return true;
}

bool is_identity_map(std::string_view value) {
    return std::ranges::equal(split_words(value), std::array{1.0, 0.0, 0.0, 1.0, 0.0, 0.0}, {}, parse_real);
}

/// Whether an attribute enables a JWildfire curve that animates a value. The curves of its gradient editor do
/// not count, because the palette already includes them.
bool is_motion_curve(const Attributes::Texts& all, std::string_view name, std::string_view value) {
    constexpr std::string_view suffix = "_enabled";
    return name.ends_with(suffix) && value == "true" && !name.starts_with("grad") &&
           !name.starts_with("mixer") &&
           all.contains(fmt::format("{}_point_count", name.substr(0, name.size() - suffix.size())));
}

/// Whether `name` is one of the many attributes that define such a curve.
bool is_part_of_curve(const Attributes::Texts& all, std::string_view name) {
    for (std::size_t end = name.find('_'); end != std::string_view::npos; end = name.find('_', end + 1)) {
        if (name.substr(0, end).ends_with("curve") && end > 5 && name[end - 6] != '_') {
            return true;
        }
        if (all.contains(fmt::format("{}_point_count", name.substr(0, end)))) {
            return true;
        }
    }
    return false;
}

/// Returns the longest name in `all` that, followed by `_`, is a prefix of `name`; empty if there is none.
template <typename Names>
std::string_view owner_among(const Names& all, std::string_view name) {
    for (std::size_t end = name.rfind('_'); end != std::string_view::npos && end > 0;
         end = name.rfind('_', end - 1)) {
        if (all.contains(name.substr(0, end))) {
            return name.substr(0, end);
        }
    }
    return {};
}

/// Returns the feature to report for an xform's attribute, or empty text if it does not change the picture.
/// Returns nothing if the attribute may be a variation or a variation's parameter.
std::optional<std::string> xform_feature(const Attributes::Texts& all, const std::string& name,
                                         std::string_view value) {
    if (is_motion_curve(all, name, value)) {
        return "motion curves";
    }
    if (is_among(harmless_in_xforms, name.substr(0, name.find(':'))) && !name.ends_with(priority_suffix)) {
        return "";
    }
    if (is_part_of_curve(all, name) || is_off(value)) {
        return "";
    }
    if (name.starts_with("wfield_")) {
        return name == "wfield_type" ? "weighting fields" : "";
    }
    if (is_among(maps_through_z, name)) {
        return is_identity_map(value) ? "" : "3D maps";
    }
    if (name == "color_type") {
        return is_among("diffusion unset", lowercase(value)) ? "" : name;
    }
    return name.starts_with("mod_") ? std::optional(name) : std::nullopt;
}

/// Removes the suffix, such as `:1:`, that marks a repeated variation.
std::string without_repeat_suffix(std::string_view name) {
    return std::string(name.substr(0, name.find(':')));
}

} // namespace

void UnsupportedFeatures::add_element(pugi::xml_node element) {
    if (element.type() == pugi::node_element && !is_among(metadata_elements, lowercase(element.name()))) {
        add_feature(fmt::format("<{}>", element.name()));
    }
}

void UnsupportedFeatures::add_settings(const Attributes& attributes) {
    constexpr double visible_change = 0.02;
    for (const auto& [name, value] : attributes.unread()) {
        if (is_motion_curve(attributes.unread(), name, value)) {
            add_feature("motion curves");
        } else if (is_among(tone_curves, name) && !is_straight_curve(value, name == "curves" ? 3 : 2)) {
            add_feature("tone curves");
        } else if (is_among(settings_off_at_zero, name) && !is_off(value)) {
            add_feature(name.starts_with("background_") && name != "background_image" ? "background gradients"
                                                                                      : name);
        } else if (is_among(settings_off_at_one, name) &&
                   std::abs(parse_real(trim(value)).value_or(1) - 1) > visible_change) {
            add_feature(name.starts_with("balancing_") ? "colour balance" : name);
        }
    }
}

bool UnsupportedFeatures::add_variations(const Attributes& attributes,
                                         const std::map<std::string, double, std::less<>>& weights) {
    const Attributes::Texts& all = attributes.unread();
    bool has_unsupported = false;
    for (const auto& [name, value] : all) {
        if (const std::optional<std::string> feature = xform_feature(all, name, value)) {
            if (!feature->empty()) {
                add_feature(*feature);
            }
            continue;
        }
        const bool is_marked = all.contains(name + std::string(priority_suffix));
        const std::string_view unknown_owner = is_marked ? "" : owner_among(all, name);
        const std::string_view known_owner = is_marked ? "" : owner_among(weights, name);
        if (!parse_real(trim(value)) || unknown_owner.size() > known_owner.size()) {
            continue; // Metadata, or a parameter of a variation that is already reported.
        }
        if (known_owner.empty()) {
            variations_.insert(without_repeat_suffix(name));
            has_unsupported = true;
        } else if (weights.find(known_owner)->second == 0) {
            continue;
        } else if (!name.ends_with(priority_suffix)) {
            add_feature(without_repeat_suffix(known_owner) + name.substr(known_owner.size()));
        } else if (!name.starts_with("pre_")) {
            add_feature((value.starts_with('-') ? "pre_" : "post_") + without_repeat_suffix(known_owner));
        }
    }
    return has_unsupported;
}

std::string UnsupportedFeatures::warning(std::string_view flame_name) const {
    std::vector<std::string_view> names(variations_.begin(), variations_.end());
    names.insert(names.end(), features_.begin(), features_.end());
    std::string list = short_list(names); // If they do not all fit, the variations matter most.
    std::ranges::sort(names);
    if (const std::string all = join(names, ", "); all.size() == list.size()) {
        list = all;
    }
    if (!empty_xforms_.empty()) {
        const std::size_t others = empty_xforms_.size() - 1;
        return fmt::format("in '{}', {}{} has nothing left to do, since Fernlight lacks {}",
                           excerpt(flame_name), empty_xforms_.front(),
                           others > 0 ? fmt::format(" (and {} more)", others) : "", list);
    }
    return names.empty()
               ? ""
               : fmt::format("'{}' may look different, since Fernlight lacks {}", excerpt(flame_name), list);
}

} // namespace fernlight
