#include "scene/roles.hpp"

#include "scene/keys.hpp"

#include <algorithm>

namespace fernlight {

std::vector<Role> roles_of(const Scene& scene) {
    const auto is_solo = [](const Layer& layer) {
        return layer.settings.flag(keys::layer.solo) && !layer.settings.flag(keys::layer.mute);
    };
    const bool any_solo = std::ranges::any_of(scene.layers, is_solo);
    std::vector<Role> roles;
    for (const Layer& layer : scene.layers) {
        const Settings& settings = layer.settings;
        Role role{false, settings.real(keys::layer.opacity), settings.choice<int>(keys::layer.blend_mode),
                  settings.choice<Role::Mask>(keys::layer.mask), settings.flag(keys::layer.invert_mask)};
        const bool has_backdrop = std::ranges::any_of(roles, &Role::drawn);
        const bool has_previous =
            !roles.empty() && roles.back().drawn && roles.back().mask == Role::Mask::none;
        const bool masks =
            role.mask == Role::Mask::all ? has_backdrop : role.mask == Role::Mask::previous && has_previous;
        role.drawn = !settings.flag(keys::layer.mute) &&
                     (masks || is_solo(layer) || (role.mask == Role::Mask::none && !any_solo));
        role.mask = masks ? role.mask : Role::Mask::none;
        // With nothing beneath it, a solo layer that only darkens would leave the output black.
        role.blend_mode = is_solo(layer) && !has_backdrop ? 0 : role.blend_mode;
        roles.push_back(role);
    }
    return roles;
}

} // namespace fernlight
