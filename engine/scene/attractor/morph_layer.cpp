#include "scene/attractor/morph_layer.hpp"

#include "core/error.hpp"
#include "models/ifs/attractor.hpp"
#include "models/ifs/morph.hpp"
#include "scene/attractor/attractor_model.hpp"
#include "scene/attractor/flame_model.hpp"
#include "scene/attractor/flame_value.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/system_value.hpp"
#include "scene/keys.hpp"
#include "scene/node_value.hpp"
#include "scene/palette_value.hpp"

#include <algorithm>

namespace fernlight {
namespace {

class MorphModel final : public AttractorModel {
public:
    MorphModel(std::vector<MorphNode> nodes, std::vector<Palette> palettes, const Settings& settings)
        : nodes_(std::move(nodes)), palettes_(std::move(palettes)),
          morph_(nodes_, {settings.choice<Matching>(keys::morph.match),
                          settings.choice<Blending>(keys::morph.blend), settings.flag(keys::morph.normalize),
                          settings.choice<Loop>(keys::morph.loop) == Loop::cycle}),
          dimension_(morph_.system_at({}).dimension) {}

    int dimension() const override { return dimension_; }

    Figure figure_at(const Settings& settings, double time) const override {
        const MorphPosition morph_position = timeline(settings).at(time);
        const Palette& next = palettes_[(morph_position.leg + 1) % palettes_.size()];
        return {morph_.system_at(morph_position), morph_.extent_at(morph_position),
                palettes_[morph_position.leg].mixed_with(next, morph_position.amount)};
    }

    EditableSystem system_near(const Settings& settings, double time) const override {
        const Timeline line = timeline(settings);
        const std::size_t index = line.nearest_node(time);
        EditableSystem held{index, line.time_of_node(index), morph_.scale_of(index), nodes_[index].system};
        for (std::size_t i = 0; i < held.system.maps.size(); ++i) {
            held.system.maps[i].color = morph_.node(index).maps[i].color;
        }
        return held;
    }

    void replace_system(Settings& settings, std::size_t index, const Ifs& system) const override {
        edit_node(settings, index, [&](Settings& node) { store_system(node, system); });
    }

    Value::Table facts(const Settings& settings, double time) const override {
        Value::Table all = facts_of(timeline(settings), time);
        std::ranges::move(AttractorModel::facts(settings, time), std::back_inserter(all));
        return all;
    }

private:
    Timeline timeline(const Settings& settings) const { return timeline_of(settings, nodes_.size()); }

    Motion own_motion(const Settings& settings) const override { return motion_of(timeline(settings)); }

    PerCycle own_rates(const Settings& settings) const override { return rates_of(timeline(settings)); }

    Extent extent_at(const Settings& settings, double time) const override {
        return morph_.extent_at(timeline(settings).at(time));
    }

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
    std::vector<Settings> given;
    std::vector<Palette> palettes;
    for (const Value& node : list.as<Value::List>()) {
        with_location({"", node.line()}, [&] {
            given.push_back(settings_of_node(node, morph_node_keys()));
            palettes.push_back(palette_from_value(given.back().get(keys::ifs.palette)));
        });
    }
    if (settings.has(keys::morph.palette)) {
        std::ranges::fill(palettes, palette_from_value(settings.get(keys::morph.palette)));
    }
    if (settings.real(keys::morph.revolve) > 0 || std::ranges::any_of(given, is_flame)) {
        return build_flame_morph(settings, std::move(palettes));
    }
    std::vector<MorphNode> nodes(count);
    for (std::size_t i = 0; i < count; ++i) {
        with_location({"", list.as<Value::List>()[i].line()}, [&] {
            nodes[i] = {system_from_settings(given[i]), given[i].has(keys::ifs.colors)};
            require_attractor(nodes[i].system);
        });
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

} // namespace fernlight
