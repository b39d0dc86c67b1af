#pragma once

#include "scene/key_path.hpp"
#include "scene/scene.hpp"

namespace fernlight {

/// A value in a scene, as modulators, MIDI and OSC name it: `finish.glow`, `layer.2.opacity`,
/// `modulator.1.amount`.
struct Address {
    enum class Owner : std::uint8_t { scene, layer, modulator };

    Owner owner = Owner::scene;
    std::size_t index = 0;
    KeyPath key;

    /// Throws, with a suggestion, if the scene has no such parameter.
    static Address find(const Scene& scene, std::string_view path);

    template <typename MaybeConstScene>
    auto& settings_in(MaybeConstScene& scene) const {
        if (owner == Owner::layer) {
            return scene.layers[index].settings;
        }
        return owner == Owner::modulator ? scene.modulators[index] : scene.settings;
    }
};

} // namespace fernlight
