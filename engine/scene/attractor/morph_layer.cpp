#include "scene/attractor/morph_layer.hpp"

#include "core/error.hpp"
#include "models/ifs/attractor.hpp"
#include "models/ifs/morph.hpp"
#include "scene/attractor/attractor_model.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/system_value.hpp"
#include "scene/keys.hpp"
#include "scene/language_value.hpp"
#include "scene/node_value.hpp"
#include "scene/palette_value.hpp"

#include <algorithm>

namespace fernlight {
namespace {

Value with_system_settings(Value node, const Settings& settings) {
    for (const Parameter* key : {&keys::ifs.palette, &keys::ifs.maps, &keys::ifs.colors}) {
        if (settings.has(*key)) {
            node.set(key->key, settings.get(*key));
        }
    }
    return node;
}

class MorphModel final : public AttractorModel {
public:
    MorphModel(std::vector<MorphNode> nodes, std::vector<Palette> palettes, const Settings& settings)
        : loop_(settings.choice<Loop>(keys::morph.loop)), nodes_(std::move(nodes)),
          palettes_(std::move(palettes)),
          morph_(nodes_,
                 {settings.choice<Matching>(keys::morph.match), settings.choice<Blending>(keys::morph.blend),
                  settings.flag(keys::morph.normalize), loop_ == Loop::cycle}),
          dimension_(morph_.system_at({}).dimension) {}

    int dimension() const override { return dimension_; }

    Figure figure_at(const Settings& settings, double time) const override {
        const Moment moment = timeline(settings).at(time);
        const Palette& next = palettes_[(moment.leg + 1) % palettes_.size()];
        return {morph_.system_at(moment), morph_.extent_at(moment),
                palettes_[moment.leg].mixed_with(next, moment.amount)};
    }

    HeldSystem system_near(const Settings& settings, double time) const override {
        const Timeline line = timeline(settings);
        const std::size_t index = line.nearest_node(time);
        HeldSystem held{index, static_cast<double>(index) * line.leg_seconds, morph_.scale_of(index),
                        nodes_[index].system};
        for (std::size_t i = 0; i < held.system.maps.size(); ++i) {
            held.system.maps[i].color = morph_.node(index).maps[i].color;
        }
        return held;
    }

    void replace_system(Settings& settings, std::size_t index, const Ifs& system) const override {
        Settings stored;
        store_system(stored, system);
        Value::List nodes = settings.get(keys::morph.nodes).as<Value::List>();
        if (index < nodes.size()) {
            nodes[index] = with_system_settings(nodes[index], stored);
            settings.set(keys::morph.nodes, nodes);
        }
    }

    Value::Table facts(const Settings& settings, double time) const override {
        const Moment moment = timeline(settings).at(time);
        Value::Table all{{"nodes", nodes_.size()},
                         {"duration", timeline(settings).duration()},
                         {"time", time},
                         {"leg", moment.leg + 1},
                         {"amount", moment.amount}};
        std::ranges::move(AttractorModel::facts(settings, time), std::back_inserter(all));
        return all;
    }

private:
    Timeline timeline(const Settings& settings) const {
        return {nodes_.size(), loop_, settings.choice<Easing>(keys::timing.easing),
                settings.real(keys::timing.seconds), settings.real(keys::timing.hold)};
    }

    Motion own_motion(const Settings& settings) const override {
        const Timeline line = timeline(settings);
        Motion motion{line.duration(), loop_ != Loop::once, {}};
        for (int leg = 0; (leg - 0.5) * line.leg_seconds < motion.duration; ++leg) {
            motion.landmarks.push_back(leg * line.leg_seconds);
        }
        return motion;
    }

    Extent extent_at(const Settings& settings, double time) const override {
        return morph_.extent_at(timeline(settings).at(time));
    }

    Loop loop_;
    std::vector<MorphNode> nodes_;
    std::vector<Palette> palettes_;
    Morph morph_;
    int dimension_;
};

std::shared_ptr<const Model> build_morph(const Settings& settings) {
    const Value& list = settings.get(keys::morph.nodes);
    const std::size_t count = list.is_null() ? 0 : list.as<Value::List>().size();
    if (count < 2 || count > max_nodes) {
        fail_at({"", list.line()}, "a morph needs 2 to {} nodes, but has {}", max_nodes, count);
    }
    std::vector<MorphNode> nodes;
    std::vector<Palette> palettes;
    for (const Value& node : list.as<Value::List>()) {
        blaming({"", node.line()}, [&] {
            const Settings own = settings_of_node(node, morph_node_keys());
            nodes.push_back({system_from_settings(own), own.has(keys::ifs.colors)});
            require_attractor(nodes.back().system);
            palettes.push_back(palette_from_value(own.get(keys::ifs.palette)));
        });
    }
    if (settings.has(keys::morph.palette)) {
        std::ranges::fill(palettes, palette_from_value(settings.get(keys::morph.palette)));
    }
    return std::make_shared<MorphModel>(std::move(nodes), std::move(palettes), settings);
}

} // namespace

const LayerKind& morph_kind() {
    static const LayerKind kind{
        "morph",      "An attractor that turns from one system into the next.",
        &keys::morph, {&keys::morph, &keys::timing, &keys::light, &keys::camera, &keys::layer},
        build_morph,  Machinery::chaos_game};
    return kind;
}

std::vector<const Parameter*> morph_node_keys() {
    return {&keys::scene.name, &keys::ifs.palette, &keys::ifs.maps, &keys::ifs.colors};
}

Value::List nodes_of(const Layer& layer, std::string_view name) {
    if (layer.settings.has(keys::ifs.maps)) {
        if (automaton_from_settings(layer.settings, system_from_settings(layer.settings).maps.size())) {
            fail("a system with a language morphs only as a generation system, and with others; `convert "
                 "--to rgs` makes it one");
        }
        return {with_system_settings(Value::Table{{"name", name}}, layer.settings)};
    }
    if (!layer.settings.has(keys::morph.nodes)) {
        fail("a layer of kind '{}' without maps or nodes cannot be morphed", layer.kind->name);
    }
    Value::List nodes = layer.settings.get(keys::morph.nodes).as<Value::List>();
    for (Value& node : nodes) {
        if (layer.settings.has(keys::morph.palette) && node.get_if<Value::Table>() != nullptr) {
            node.set(keys::ifs.palette.key, layer.settings.get(keys::morph.palette));
        }
    }
    return nodes;
}

void append_nodes(Layer& layer, std::string_view name, const Value::List& nodes) {
    Value::List all = nodes_of(layer, name);
    all.insert(all.end(), nodes.begin(), nodes.end());
    for (const Parameter& row : keys::ifs.rows()) {
        layer.settings.reset(row);
    }
    layer.kind = &morph_kind();
    layer.settings.set(keys::morph.nodes, all);
    reset_view(layer);
}

} // namespace fernlight
