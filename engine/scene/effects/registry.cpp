#include "scene/effects/effect.hpp"
#include "scene/effects/mirror.hpp"
#include "scene/effects/trails.hpp"

namespace fernlight {
namespace {

template <typename Implementation>
const Effect* effect_instance() {
    static const Implementation effect;
    return &effect;
}

} // namespace

const std::vector<const Effect*>& scene_effects() {
    static const std::vector<const Effect*> effects{
        effect_instance<MirrorEffect>(),
        effect_instance<TrailsEffect>(),
    };
    return effects;
}

} // namespace fernlight
