#include "scene/effects/effect.hpp"
#include "scene/effects/mirror.hpp"
#include "scene/effects/trails.hpp"

namespace fernlight {
namespace {

template <typename Implementation>
const SceneEffect* effect_instance() {
    static const Implementation effect;
    return &effect;
}

} // namespace

const std::vector<const SceneEffect*>& scene_effects() {
    static const std::vector<const SceneEffect*> effects{
        effect_instance<MirrorEffect>(),
        effect_instance<TrailsEffect>(),
    };
    return effects;
}

} // namespace fernlight
