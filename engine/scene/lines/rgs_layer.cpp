#include "scene/lines/rgs_layer.hpp"

#include "core/error.hpp"
#include "models/geometry/keyframes.hpp"
#include "models/lines/blend.hpp"
#include "models/lines/legible_depth.hpp"
#include "models/lines/measure.hpp"
#include "models/lines/pattern.hpp"
#include "models/rgs/random_system.hpp"
#include "scene/keyframes_value.hpp"
#include "scene/language_value.hpp"
#include "scene/lines/keys.hpp"
#include "scene/lines/rgs_conversion.hpp"
#include "scene/lines/rgs_morph.hpp"
#include "scene/lines/rgs_value.hpp"
#include "scene/node_value.hpp"
#include "scene/palette_value.hpp"

#include <algorithm>

namespace fernlight {
namespace {

std::size_t nearest_of(const KeyframeBlend& keyframe_blend) {
    return keyframe_blend.amount < 0.5 ? keyframe_blend.from : keyframe_blend.to;
}

} // namespace

std::vector<const Parameter*> rgs_node_keys() {
    return {&keys::scene.name,   &keys::rgs.palette,   &keys::rgs.initiator, &keys::rgs.generator,
            &keys::rgs.language, &keys::rgs.automaton, &keys::growth.depth};
}

Settings rgs_settings_of(const Settings& layer, std::size_t node) {
    if (!layer.has(keys::rgs.nodes)) {
        return layer;
    }
    const auto& nodes = layer.get(keys::rgs.nodes).as<Value::List>();
    return settings_of_node(nodes[std::min(node, nodes.size() - 1)], rgs_node_keys());
}

void edit_rgs(Settings& layer, std::size_t node, const std::function<void(Settings&)>& change) {
    if (!layer.has(keys::rgs.nodes)) {
        change(layer);
        return;
    }
    Settings own = rgs_settings_of(layer, node);
    change(own);
    Value::List nodes = layer.get(keys::rgs.nodes).as<Value::List>();
    nodes[std::min(node, nodes.size() - 1)] = node_of_settings(own, rgs_node_keys());
    layer.set(keys::rgs.nodes, nodes);
}

RgsModel::RgsModel(const Settings& settings) {
    const Value& list = settings.get(keys::rgs.nodes);
    const std::size_t count = list.is_null() ? 1 : list.as<Value::List>().size();
    if (!list.is_null() && (count < 2 || count > max_keyframes)) {
        fail_at({"", list.line()}, "a morph needs 2 to {} nodes, but has {}", max_keyframes, count);
    }
    for (const Parameter* key :
         {&keys::rgs.initiator, &keys::rgs.generator, &keys::rgs.language, &keys::rgs.automaton}) {
        if (!list.is_null() && settings.has(*key)) {
            fail_at({"", settings.get(*key).line()}, "with nodes, '{}' belongs in each node", key->key);
        }
    }
    for (std::size_t i = 0; i < count; ++i) {
        with_location({"", list.is_null() ? 0 : list.as<Value::List>()[i].line()}, [&] {
            const Settings own = rgs_settings_of(settings, i);
            rgs::Deriver deriver(rgs_from_settings(own));
            const double depth =
                !list.is_null() && own.has(keys::growth.depth)
                    ? std::ranges::max(keyframes_from(own.get(keys::growth.depth), "depth"))
                    : lines::legible_depth([&](int levels) { return deriver.derive(levels); });
            const Settings& colored = settings.has(keys::rgs.palette) ? settings : own;
            const Box bounds =
                list.is_null() ? Box()
                               : lines::bounds_of(deriver.derive(static_cast<int>(std::min(depth, 8.0))), 0);
            nodes_.push_back(
                {std::move(deriver), depth, palette_from_value(colored.get(keys::rgs.palette)), bounds});
        });
    }
}

std::size_t RgsModel::node_near(const Settings& settings, double time) const {
    return nearest_of(keyframe_blend_at(nodes_.size(), pose_at(settings, time).loops));
}

double RgsModel::default_depth(double loops) const {
    return nodes_[nearest_of(keyframe_blend_at(nodes_.size(), loops))].depth;
}

Palette RgsModel::palette_at(double loops) const {
    const auto [from, to, amount] = keyframe_blend_at(nodes_.size(), loops);
    return nodes_[from].palette.mixed_with(nodes_[to].palette, amount);
}

lines::Derivation RgsModel::derive(const LinePose& pose) const {
    const auto figure_of = [&](const Node& node, double enlargement, Point shift) {
        const Point turn = direction(pose.degrees);
        const rgs::Vector placing{{times(turn, shift), times(turn, shift + Point(enlargement, 0))}};
        return lines::grown_to(pose.depth.value_or(node.depth),
                               [&](int levels) { return node.deriver.derive(levels, pose.bend, placing); });
    };
    const KeyframeBlend keyframe_blend = keyframe_blend_at(nodes_.size(), pose.loops);
    if (keyframe_blend.amount < 1e-9 || keyframe_blend.amount > 1 - 1e-9) {
        return figure_of(nodes_[nearest_of(keyframe_blend)], 1, {0, 0});
    }
    // Both figures get the same size and position first, or the larger would dominate most of the morph.
    const Node& from = nodes_[keyframe_blend.from];
    const Node& to = nodes_[keyframe_blend.to];
    const double radius =
        from.bounds.radius() * std::pow(to.bounds.radius() / from.bounds.radius(), keyframe_blend.amount);
    const Point center = glm::mix(from.bounds.center(), to.bounds.center(), keyframe_blend.amount);
    const auto placed = [&](const Node& node) {
        const double enlargement = radius / node.bounds.radius();
        return figure_of(node, enlargement, center - enlargement * Point(node.bounds.center()));
    };
    return lines::blend(placed(from), placed(to), keyframe_blend.amount);
}

void RgsModel::check_pose(const LinePose& pose) const {
    for (const Node& node : nodes_) {
        require_shrinking(bent(node.deriver.system().generator, pose.bend));
    }
}

std::optional<double> RgsModel::dimension(const LinePose& pose) const {
    const KeyframeBlend keyframe_blend = keyframe_blend_at(nodes_.size(), pose.loops);
    rgs::System near = system(nearest_of(keyframe_blend));
    near.generator = bent(near.generator, pose.bend);
    return std::min(keyframe_blend.amount, 1 - keyframe_blend.amount) < 1e-9 ? dimension_of(near)
                                                                             : std::nullopt;
}

Value::Table RgsModel::facts(const Settings& settings, double time) const {
    const rgs::System& near = system(node_near(settings, time));
    Value::Table all{{"type", lines::covers_base(segments_of(near.generator)) ? "growth" : "expansion"},
                     {"vectors", near.generator.size()},
                     {"states", near.automaton.states()}};
    if (nodes_.size() > 1) {
        all.emplace_back("nodes", nodes_.size());
    }
    std::ranges::move(LineModel::facts(settings, time), std::back_inserter(all));
    return all;
}

void RgsModel::randomize(Settings& settings, double time, Random& random) const {
    settings.reset(keys::growth.bend);
    edit_rgs(settings, node_near(settings, time), [&](Settings& own) {
        store_rgs(own, rgs::random_system(random));
        own.reset(keys::growth.depth);
    });
}

void RgsModel::mutate(Settings& settings, double time, Random& random) const {
    const std::size_t node = node_near(settings, time);
    edit_rgs(settings, node, [&](Settings& own) {
        own.set(keys::rgs.generator, value_from_vectors(mutated(system(node).generator, random)));
    });
}

const LayerKind& rgs_kind() {
    static const LayerKind kind{
        .name = "rgs",
        .summary = "A regular generation system, or a morph through several, drawn in lines.",
        .structure = &keys::rgs,
        .tables = {&keys::rgs, &keys::growth, &keys::line, &keys::layer},
        .build = [](const Settings& settings) -> std::shared_ptr<const Model> {
            return std::make_shared<RgsModel>(settings);
        },
        .machinery = Machinery::lines,
        .to_ifs = ifs_from_rgs,
        .from_ifs = rgs_from_ifs,
        .morph_method = &rgs_morph_method()};
    return kind;
}

} // namespace fernlight
