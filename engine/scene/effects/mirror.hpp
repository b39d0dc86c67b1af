#pragma once

#include "scene/effects/effect.hpp"

namespace fernlight {
namespace keys {

struct MirrorKeys : ParameterTable {
    MirrorKeys() : ParameterTable("Mirror") {}
    const Parameter& flip = add({"mirror.flip",
                                 Type::choice,
                                 "none",
                                 {},
                                 "",
                                 "Reflects the left half, the top half or both onto the rest of the picture.",
                                 {"none", "left", "top", "both"}});
    const Parameter& sides = add({"mirror.sides",
                                  Type::integer,
                                  0,
                                  {0, 32},
                                  "",
                                  "Makes a kaleidoscope with this many petals. 0 turns it off."});
    const Parameter& angle = add({"mirror.angle",
                                  Type::real,
                                  0,
                                  {-360, 360},
                                  "degrees",
                                  "Rotates the picture anticlockwise before it is mirrored."});
    const Parameter& zoom = add(
        {"mirror.zoom", Type::real, 1, {0.4, 4, true}, "", "Enlarges the picture before it is mirrored."});
    const Parameter& repeat =
        add({"mirror.repeat",
             Type::toggle,
             true,
             {},
             "",
             "Fills the area beyond the picture's edges with mirror images. Otherwise that area is empty."});
    const Parameter& center = add(
        {"mirror.center",
         Type::point,
         Value::List{0, 0},
         {-1, 1},
         "heights",
         "The point of the picture where the mirrors meet, measured from its centre in picture heights."});
};
inline const MirrorKeys mirror;

} // namespace keys

/// Mirrors and the kaleidoscope.
class MirrorEffect final : public SceneEffect {
public:
    const ParameterTable& table() const override { return keys::mirror; }
    std::string shader_file() const override { return "mirror.comp"; }
    bool is_on(const Settings& settings) const override;
    PushConstants constants(const Settings& settings, const EffectPass& pass) const override;
    std::optional<Crop> source_of(const Crop& target, const Settings& settings) const override;
    double source_scale(const Settings& settings) const override;
    bool can_interpolate(const Settings& from, const Settings& to) const override;
};

} // namespace fernlight
