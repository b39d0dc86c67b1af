#include "scene/compositing.hpp"

#include "scene/keys.hpp"

#include <algorithm>

namespace fernlight {

std::vector<Compositing> compositing_of(const Scene& scene) {
    const auto is_solo = [](const Layer& layer) {
        return layer.settings.flag(keys::layer.solo) && !layer.settings.flag(keys::layer.mute);
    };
    const bool any_solo = std::ranges::any_of(scene.layers, is_solo);
    std::vector<Compositing> compositings;
    for (const Layer& layer : scene.layers) {
        const Settings& settings = layer.settings;
        Compositing compositing{
            false, settings.real(keys::layer.opacity), settings.choice<int>(keys::layer.blend_mode),
            settings.choice<Compositing::Mask>(keys::layer.mask), settings.flag(keys::layer.invert_mask)};
        const bool has_backdrop = std::ranges::any_of(compositings, &Compositing::drawn);
        const bool has_previous = !compositings.empty() && compositings.back().drawn &&
                                  compositings.back().mask == Compositing::Mask::none;
        const bool masks = compositing.mask == Compositing::Mask::all
                               ? has_backdrop
                               : compositing.mask == Compositing::Mask::previous && has_previous;
        compositing.drawn =
            !settings.flag(keys::layer.mute) &&
            (masks || is_solo(layer) || (compositing.mask == Compositing::Mask::none && !any_solo));
        compositing.mask = masks ? compositing.mask : Compositing::Mask::none;
        // With nothing beneath it, a solo layer that only darkens would leave the output black.
        compositing.blend_mode = is_solo(layer) && !has_backdrop ? 0 : compositing.blend_mode;
        compositings.push_back(compositing);
    }
    return compositings;
}

} // namespace fernlight
