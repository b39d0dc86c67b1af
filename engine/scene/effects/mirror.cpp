#include "scene/effects/mirror.hpp"

#include "scene/effects/inverse_rotation.hpp"
#include "shaders/post/effects/mirror.h"

#include <algorithm>
#include <numbers>

namespace fernlight {
namespace {

shader::MirrorConstants mirror_constants(const Settings& settings, const EffectPass& pass) {
    const auto flip = settings.choice<unsigned>(keys::mirror.flip);
    const double sides = settings.real(keys::mirror.sides);
    return {pass.target.placement(),
            pass.source.corner,
            {flip % 2, flip / 2},
            inverse_rotation(settings.real(keys::mirror.angle), settings.real(keys::mirror.zoom)),
            settings.point(keys::mirror.center) * glm::dvec2(1, -1),
            sides > 0 ? static_cast<float>(2 * std::numbers::pi / sides) : 0,
            settings.flag(keys::mirror.repeat) ? 1e9F : 0.5F};
}

} // namespace

bool MirrorEffect::is_on(const Settings& settings) const {
    return std::ranges::any_of(keys::mirror.rows(), [&](const Parameter& row) {
        return &row != &keys::mirror.repeat && settings.get(row) != row.fallback;
    });
}

PushConstants MirrorEffect::constants(const Settings& settings, const EffectPass& pass) const {
    return mirror_constants(settings, pass);
}

std::optional<Crop> MirrorEffect::source_of(const Crop& target, const Settings& settings) const {
    constexpr int sample_spacing = 4;
    const shader::MirrorConstants mirror = mirror_constants(settings, {target, target});
    const glm::vec2 whole(target.whole.width, target.whole.height);
    glm::vec2 low = whole;
    glm::vec2 high(0);
    for (int y = 0; y < target.size.height + sample_spacing; y += sample_spacing) {
        for (int x = 0; x < target.size.width + sample_spacing; x += sample_spacing) {
            const glm::vec2 source =
                whole * shader::repeated(unfolded(mirror, target.corner + glm::ivec2(x, y)));
            low = glm::min(low, source);
            high = glm::max(high, source);
        }
    }
    const auto between_samples = static_cast<float>(sample_spacing * source_scale(settings));
    const glm::ivec2 first = glm::max(low - between_samples, 0.0F);
    const glm::ivec2 end = glm::min(glm::ceil(high + between_samples), whole);
    return Crop{target.whole, first, {end.x - first.x, end.y - first.y}};
}

double MirrorEffect::source_scale(const Settings& settings) const {
    return std::max(std::numbers::sqrt2 / settings.real(keys::mirror.zoom), 1.0);
}

bool MirrorEffect::can_interpolate(const Settings& from, const Settings& to) const {
    return from.get(keys::mirror.flip) == to.get(keys::mirror.flip) &&
           from.get(keys::mirror.sides) == to.get(keys::mirror.sides);
}

} // namespace fernlight
