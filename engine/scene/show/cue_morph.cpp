#include "scene/show/cue_morph.hpp"

#include "core/error.hpp"
#include "scene/effects/effect.hpp"
#include "scene/interpolation.hpp"
#include "scene/keys.hpp"
#include "scene/morph_method.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace fernlight {
namespace {

bool layers_can_morph(const PreparedScene& from, const PreparedScene& to, std::size_t layer) {
    const Layer& a = from.scene.layers[layer];
    const Layer& b = to.scene.layers[layer];
    const MorphMethod& method = morph_method_of(*a.kind);
    return &method == &morph_method_of(*b.kind) && method.accepts_cue(*from.models[layer], a.settings) &&
           method.accepts_cue(*to.models[layer], b.settings);
}

Value node_of_still(const Still& still, std::size_t layer) {
    const Layer& own = still.prepared.scene.layers[layer];
    return morph_method_of(*own.kind).node_at(*still.prepared.models[layer], own.settings, still.time);
}

Settings settings_of_still(const Still& still, std::size_t layer) {
    const Layer& own = still.prepared.scene.layers[layer];
    return morph_method_of(*own.kind).settings_at(*still.prepared.models[layer], own.settings, still.time);
}

/// The offset and the height of `view`, in units of the automatic view's height.
glm::dvec3 relative_view(const View& view, const View& framed) {
    return {(view.center - framed.center) / framed.height, view.height / framed.height};
}

/// Sets the settings of one layer of the morph, except its nodes and its view.
void interpolate_layer(Layer& morph, const Settings& from, const Settings& to, double amount,
                       double seconds) {
    morph_method_of(*morph.kind).interpolate(morph.settings, from, to, amount, seconds);
    interpolate_settings(morph.settings, {&keys::layer}, from, to, amount);
    morph.settings.reset(keys::layer.scale); // The view includes the scale.
    morph.settings.reset(keys::layer.phases);
}

} // namespace

bool CueMorph::can_join(const PreparedScene& from, const PreparedScene& to) {
    const auto agree = [](const Settings& a, const Settings& b, const std::vector<const Parameter*>& rows) {
        return std::ranges::all_of(rows, [&](const Parameter* row) { return a.get(*row) == b.get(*row); });
    };
    bool joins = from.models.size() == to.models.size() &&
                 std::ranges::all_of(scene_effects(), [&](const SceneEffect* effect) {
                     return effect->can_interpolate(from.scene.settings, to.scene.settings);
                 });
    for (std::size_t i = 0; joins && i < from.models.size(); ++i) {
        joins = layers_can_morph(from, to, i) &&
                agree(from.scene.layers[i].settings, to.scene.layers[i].settings,
                      {&keys::layer.blend_mode, &keys::layer.mask, &keys::layer.invert_mask,
                       &keys::layer.mute, &keys::layer.solo});
    }
    return joins;
}

std::optional<CueMorph> CueMorph::between(const Still& from, const Still& to) {
    if (!can_join(from.prepared, to.prepared)) {
        return std::nullopt;
    }
    try {
        Scene scene{from.prepared.scene.settings, {}};
        for (std::size_t i = 0; i < from.prepared.models.size(); ++i) {
            const MorphMethod& method = morph_method_of(*from.prepared.scene.layers[i].kind);
            Layer& layer = scene.layers.emplace_back(
                morph_layer(method, {node_of_still(from, i), node_of_still(to, i)}));
            interpolate_layer(layer, settings_of_still(from, i), settings_of_still(to, i), 0.5, 1);
        }
        return CueMorph(prepare(std::move(scene)));
    } catch (const Error&) {
        return std::nullopt; // For example, the morph of two line figures has too many segments to draw.
    }
}

Still CueMorph::at(const Still& from, const Still& to, double progress, double seconds, double aspect) const {
    seconds = std::clamp(seconds, 0.1, 3600.0);
    const double amount = glm::smoothstep(0.0, 1.0, progress);
    Still still{morph_, seconds * std::clamp(progress, 0.0, 1 - 1e-9)};
    Scene& scene = still.prepared.scene;
    interpolate_settings(scene.settings, keys::picture_tables(), from.prepared.scene.settings,
                         to.prepared.scene.settings, amount);
    for (std::size_t i = 0; i < scene.layers.size(); ++i) {
        const Model& model = *morph_.models[i];
        Layer& layer = scene.layers[i];
        const Settings first_settings = settings_of_still(from, i);
        const Settings last_settings = settings_of_still(to, i);
        const auto view_at_end = [&](double end, const Still& side) {
            interpolate_layer(layer, first_settings, last_settings, end, seconds);
            const double scale =
                morph_method_of(*layer.kind).node_scale(model, layer.settings, end * seconds);
            const View view = side.prepared.view(i, side.time, aspect);
            return relative_view({scale * view.center, scale * view.height},
                                 model.framing(layer.settings, end * seconds, aspect));
        };
        const glm::dvec3 first = view_at_end(0, from);
        const glm::dvec3 now = glm::mix(first, view_at_end(1, to), amount);
        interpolate_layer(layer, first_settings, last_settings, amount, seconds);
        const View framed = model.framing(layer.settings, still.time, aspect);
        // A close view must zoom out as fast as the figure moves, or the figure would leave it.
        const double height = std::max(now.z, std::min(amount, 1 - amount));
        set_view(layer, {framed.center + glm::dvec2(now) * framed.height, framed.height * height});
    }
    return still;
}

} // namespace fernlight
