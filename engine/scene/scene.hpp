#pragma once

#include "scene/layer_kind.hpp"

namespace fernlight {

inline constexpr std::size_t max_layers = 16;

struct Layer {
    const LayerKind* kind = nullptr;
    Settings settings;
    int line = 0; ///< Its line in the scene file, for messages.

    bool operator==(const Layer& other) const { return kind == other.kind && settings == other.settings; }
};

/// The document: plain values, which can be copied, compared and saved.
struct Scene {
    Settings settings;
    std::vector<Layer> layers;        ///< From back to front; at least one.
    std::vector<Settings> modulators; ///< Each holds the keys of `keys::modulator`.

    bool operator==(const Scene&) const = default;
};

/// A scene that is known to be drawable.
struct PreparedScene {
    Scene scene;
    std::vector<std::shared_ptr<const Model>> models; ///< One for each layer.

    /// The combined motion of all layers and modulators: see scene/scene_motion.hpp.
    Motion motion() const;

    /// The region of the world that a layer shows.
    View view(std::size_t layer, double time, double aspect) const;

    /// The layer's own seed, derived from the scene's.
    std::uint64_t seed_of(std::size_t layer) const;
};

/// Builds the models that cannot be reused from `previous`. Throws on bad input.
PreparedScene prepare(Scene scene, const PreparedScene& previous = {});

/// Whether `prepare` would reuse every model.
bool same_structure(const Scene& scene, const PreparedScene& previous);

/// Whether `prepare` would be instant: it reuses every model, and their checks are quick.
bool prepares_quickly(const Scene& scene, const PreparedScene& previous);

/// The layer's view, with its automatic values taken from `framed`. Both this and `set_view` take the layer's
/// `view.scale` into account.
View view_of(const Layer& layer, const View& framed);
void set_view(Layer& layer, const View& view);
void reset_view(Layer& layer);

} // namespace fernlight
