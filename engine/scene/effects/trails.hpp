#pragma once

#include "scene/effects/color_matrix.hpp"
#include "scene/effects/effect.hpp"
#include "scene/effects/inverse_rotation.hpp"

#include <algorithm>

namespace fernlight {
namespace keys {

struct TrailKeys : ParameterTable {
    TrailKeys() : ParameterTable("Trails") {}
    const Parameter& seconds = add(
        {"trails.seconds",
         Type::real,
         0,
         {0, 10},
         "s",
         "The time in which earlier frames fade to a thousandth of their brightness. 0 turns trails off."});
    const Parameter& strength =
        add({"trails.strength", Type::real, 0.5, {0, 1}, "", "The brightness at which the trails start."});
    const Parameter& zoom = add({"trails.zoom",
                                 Type::real,
                                 0,
                                 {-4, 4},
                                 "doublings/s",
                                 "Moves the trails outward, or inward if it is negative."});
    const Parameter& turn =
        add({"trails.turn", Type::real, 0, {-360, 360}, "degrees/s", "Rotates the trails anticlockwise."});
    const Parameter& hue = add({"trails.hue",
                                Type::real,
                                0,
                                {-360, 360},
                                "degrees/s",
                                "Rotates the hue of the trails as they fade."});
};
inline const TrailKeys trails;

} // namespace keys

/// Video feedback: earlier frames stay behind the picture while they fade, rotate and zoom.
class TrailsEffect final : public SceneEffect {
public:
    const ParameterTable& table() const override { return keys::trails; }
    std::string shader_file() const override { return "trails.comp"; }
    bool is_on(const Settings& settings) const override { return settings.real(keys::trails.seconds) > 0; }
    const Parameter* history_seconds() const override { return &keys::trails.seconds; }

    PushConstants constants(const Settings& settings, const EffectPass& pass) const override {
        const double age = std::min(pass.history_age.value_or(0), keys::trails.seconds.range.max);
        const double gain = pass.history_age ? std::pow(0.001, age / settings.real(keys::trails.seconds)) : 0;
        return shader::TrailConstants{
            color_matrix(age * settings.real(keys::trails.hue), 1, glm::dvec3(gain)), pass.target.placement(),
            inverse_rotation(age * settings.real(keys::trails.turn),
                             std::exp2(age * settings.real(keys::trails.zoom))),
            static_cast<float>(settings.real(keys::trails.strength))};
    }
};

} // namespace fernlight
