#include "scene/attractor/attractor_morph.hpp"

#include "core/color.hpp"
#include "core/error.hpp"
#include "scene/attractor/attractor_model.hpp"
#include "scene/attractor/ifs_layer.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/morph_layer.hpp"
#include "scene/attractor/morph_value.hpp"
#include "scene/attractor/system_value.hpp"
#include "scene/conversion.hpp"
#include "scene/interpolation.hpp"
#include "scene/language_value.hpp"
#include "scene/morph_method.hpp"
#include "scene/node_value.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace fernlight {
namespace {

Value sampled_colors(const Palette& palette) {
    constexpr int stops = 64;
    Value::List colors(stops);
    for (int i = 0; i < stops; ++i) {
        colors[i] = hex_from_srgb(palette.srgb_at(i / (stops - 1.0)));
    }
    return colors;
}

Value node_of_ifs(Settings ifs, std::string_view name) {
    if (automaton_from_settings(ifs, system_from_settings(ifs).maps.size())) {
        fail("a system with a language morphs only as a generation system, and only with other generation "
             "systems; `convert --to rgs` makes it one");
    }
    ifs.set(keys::scene.name, name);
    if (ifs.real(keys::ifs.revolve) > 0 && !ifs.has(keys::ifs.xforms)) {
        ifs.set(keys::ifs.xforms, Value::List()); // A node has no `revolve`, and must stay a flame.
    }
    return node_of_settings(ifs, morph_node_keys());
}

/// The nodes of a `morph` layer as they were written, each with the layer's palette if it has one.
Value::List nodes_with_layer_palette(const Settings& morph) {
    Value::List nodes = morph.get(keys::morph.nodes).as<Value::List>();
    for (Value& node : nodes) {
        if (morph.has(keys::morph.palette) && node.get_if<Value::Table>() != nullptr) {
            node.set(keys::ifs.palette.key, morph.get(keys::morph.palette));
        }
    }
    return nodes;
}

class AttractorMorphMethod final : public MorphMethod {
public:
    const LayerKind& kind() const override { return morph_kind(); }
    const LayerKind& node_kind() const override { return ifs_kind(); }
    std::vector<const Parameter*> node_keys() const override { return morph_node_keys(); }
    const Parameter& system_key() const override { return keys::ifs.maps; }
    Tables style_tables() const override { return {&keys::light, &keys::camera}; }

    Value::List nodes_from(const Layer& layer, std::string_view name) const override {
        if (layer.kind == &kind() && is_morph(layer)) {
            return nodes_with_layer_palette(layer.settings);
        }
        Value::List nodes;
        for (const auto& [system, title] : single_systems_in(layer, name)) {
            if (system.kind->to_ifs == nullptr) {
                fail("a layer of kind '{}' has no maps or nodes, so it cannot be morphed", layer.kind->name);
            }
            nodes.push_back(node_of_ifs(converted(system, node_kind()).settings, title));
        }
        return nodes;
    }

    bool accepts_cue(const Model& model, const Settings& settings) const override {
        const ChaosModel* attractor = model.as_attractor();
        // A morph between flames needs a new shader, and launching a cue must not compile one.
        return attractor != nullptr && attractor->flames().empty() &&
               !attractor->figure_at(settings, 0).restriction;
    }

    Value node_at(const Model& model, const Settings& settings, double time) const override {
        Figure figure = model.as_attractor()->figure_at(settings, time);
        std::erase_if(figure.system.maps, [](const Map& map) { return map.probability <= 0; });
        Settings node;
        store_system(node, figure.system);
        node.set(keys::ifs.palette, sampled_colors(figure.palette));
        return node_of_settings(node, node_keys());
    }

    Settings settings_at(const Model& model, const Settings& settings, double time) const override {
        Settings still = settings;
        const ChaosModel* attractor = model.as_attractor();
        if (attractor == nullptr) { // The cue was edited during the morph.
            return still;
        }
        const Camera camera = attractor->camera_at(settings, time);
        still.set(keys::camera.yaw, std::remainder(glm::degrees(camera.yaw), 360));
        still.set(keys::camera.pitch, std::clamp(glm::degrees(camera.pitch), -90.0, 90.0));
        still.set(keys::camera.perspective, camera.perspective);
        still.set(keys::camera.spin, 0);
        if (!attractor->figure_at(settings, time).is_3d()) {
            still.set(keys::camera.fog, 0);
            still.set(keys::camera.blur, 0);
        }
        return still;
    }

    void interpolate(Settings& morph, const Settings& from, const Settings& to, double amount,
                     double seconds) const override {
        interpolate_settings(morph, style_tables(), from, to, amount);
        morph.set(keys::morph.loop, "once");
        morph.set(keys::timing.seconds, seconds);
    }

    double node_scale(const Model& morph, const Settings& settings, double time) const override {
        return dynamic_cast<const AttractorModel&>(morph).system_near(settings, time).scale;
    }
};

} // namespace

const MorphMethod& attractor_morph_method() {
    static const AttractorMorphMethod method;
    return method;
}

} // namespace fernlight
