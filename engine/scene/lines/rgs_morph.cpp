#include "scene/lines/rgs_morph.hpp"

#include "models/geometry/keyframes.hpp"
#include "scene/conversion.hpp"
#include "scene/interpolation.hpp"
#include "scene/lines/keys.hpp"
#include "scene/lines/rgs_layer.hpp"
#include "scene/morph_method.hpp"
#include "scene/node_value.hpp"

namespace fernlight {
namespace {

class RgsMorphMethod final : public MorphMethod {
public:
    const LayerKind& kind() const override { return rgs_kind(); }
    const LayerKind& node_kind() const override { return rgs_kind(); }
    std::vector<const Parameter*> node_keys() const override { return rgs_node_keys(); }
    const Parameter& system_key() const override { return keys::rgs.generator; }
    Tables style_tables() const override { return {&keys::line}; }

    Value::List nodes_from(const Layer& layer, std::string_view name) const override {
        Value::List nodes;
        for (const auto& [system, title] : single_systems_in(layer, name)) {
            Settings node = converted(system, node_kind()).settings;
            node.set(keys::scene.name, title);
            nodes.push_back(node_of_settings(node, node_keys()));
        }
        return nodes;
    }

    bool accepts_cue(const Model& model, const Settings& /*settings*/) const override {
        return dynamic_cast<const RgsModel&>(model).node_count() == 1;
    }

    Value node_at(const Model& model, const Settings& settings, double time) const override {
        Settings node = settings;
        node.set(keys::growth.depth, dynamic_cast<const RgsModel&>(model).depth_at(settings, time));
        return node_of_settings(node, node_keys());
    }

    Settings settings_at(const Model& /*model*/, const Settings& settings, double time) const override {
        Settings still = settings;
        const double loops = time / settings.real(keys::growth.seconds) + phase_of(settings, Cycle::loop);
        for (const Parameter& row : keys::growth.rows()) {
            if (const auto values = settings.get(row).numbers()) {
                still.set(row, interpolate_keyframes(*values, loops));
            }
        }
        return still;
    }

    void interpolate(Settings& morph, const Settings& from, const Settings& to, double amount,
                     double seconds) const override {
        interpolate_settings(morph, {&keys::growth, &keys::line}, from, to, amount);
        morph.reset(keys::growth.depth); // Each node has its own depth.
        morph.reset(keys::growth.zoom);  // The cue morph sets a view that includes the zoom.
        morph.set(keys::growth.seconds, seconds);
    }
};

} // namespace

const MorphMethod& rgs_morph_method() {
    static const RgsMorphMethod method;
    return method;
}

} // namespace fernlight
