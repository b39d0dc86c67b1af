#include "formats/flame/attributes.hpp"

#include "core/text.hpp"
#include "models/ifs/ifs.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

/// Notes, and settings for rendering or for animating that a still picture does not show. Those in the last
/// lines act only along z, or only together with another that is reported.
constexpr std::string_view harmless_attributes =
    "version time nick url notes id gen genebank brood parents plugins new_linear varset enabled "
    "quality passes batches sub_batch_size fuse rand_range temporal_samples temporal_filter_type "
    "temporal_filter_width temporal_filter_exp interpolation interpolation_type interpolation_space "
    "palette_interpolation hsv_rgb_palette_blend bg_transparency ai_post_denoiser_only_for_cpu filter_kernel "
    "antialias_amount antialias_radius white_level intensity_adjust contrast angle enable_de normal "
    "var_color "
    "name curves flatten zscale ztranslate zblur zcone pre_zscale pre_ztranslate waves2_freqz waves2_scalez "
    "cam_zpos cam_xfocus cam_yfocus cam_zfocus cam_pos_z cam_dof_area cam_dof_exponent cam_dof_shape "
    "cam_dof_scale cam_dof_rotate cam_dof_fade";

/// These change nothing at 1; all others at 0.
constexpr std::string_view factor_attributes = "saturation balancing_red balancing_green balancing_blue";

bool is_among(std::string_view words, std::string_view name) {
    return std::ranges::count(split(words, ' '), name) > 0;
}

bool is_neutral(std::string_view name, std::string_view value) {
    const std::vector<std::string_view> words = split_words(value);
    if (name.ends_with("_curve") && words.size() > 1 && words.size() % 2 == 0) { // Points on the diagonal.
        bool is_straight = true;
        for (std::size_t i = 0; i < words.size(); i += 2) {
            is_straight = is_straight && words[i] == words[i + 1];
        }
        return is_straight;
    }
    const double neutral = is_among(factor_attributes, name) ? 1 : 0;
    return (name == "filter_shape" && value == "gaussian") ||
           std::ranges::all_of(words, [&](std::string_view word) { return parse_real(word) == neutral; });
}

} // namespace

Attributes::Attributes(const XmlDocument& document, pugi::xml_node element)
    : where_(document.where(element)) {
    for (const pugi::xml_attribute attribute : element.attributes()) {
        values_[lowercase(attribute.name())] = attribute.value();
    }
}

void Attributes::rename(const std::string& name, const std::string& better) {
    if (has(name) && !has(better)) {
        values_[better] = text(name);
    }
}

std::vector<std::string> Attributes::names() const {
    std::vector<std::string> all(values_.size());
    std::ranges::transform(values_, all.begin(), [](const auto& one) { return one.first; });
    return all;
}

std::string Attributes::text(std::string_view name) {
    const auto found = values_.find(name);
    return found != values_.end() ? std::move(values_.extract(found).mapped()) : "";
}

std::vector<double> Attributes::numbers(std::string_view name, std::size_t fewest) {
    const std::string words = text(name);
    std::vector<double> found;
    for (const std::string_view word : split_words(words)) {
        found.push_back(parse_real(word).value_or(NAN));
        if (!(std::abs(found.back()) <= max_coefficient)) {
            fail_at(where_, "'{}' must hold numbers within ±{:g}, but has '{}'", excerpt(name),
                    max_coefficient, excerpt(word));
        }
    }
    if (!found.empty() && found.size() < fewest) {
        fail_at(where_, "'{}' needs {} numbers, but has {}", name, fewest, found.size());
    }
    return found;
}

double Attributes::number(std::string_view name, double fallback) {
    const std::vector<double> found = numbers(name);
    return found.empty() ? fallback : found.front();
}

void Attributes::note_unread(std::set<std::string>& names) const {
    for (const auto& [name, value] : values_) {
        if (!is_among(harmless_attributes, name) && !name.starts_with("meta_") && !is_neutral(name, value)) {
            names.insert(name);
        }
    }
}

} // namespace fernlight
