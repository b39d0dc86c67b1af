#include "scene/attractor/flame_model.hpp"

#include "core/error.hpp"
#include "models/flame/random_flame.hpp"
#include "models/ifs/attractor.hpp"
#include "scene/attractor/flame_value.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/morph_value.hpp"
#include "scene/attractor/system_value.hpp"
#include "scene/node_value.hpp"
#include "scene/palette_value.hpp"

#include <algorithm>
#include <numbers>
#include <set>

namespace fernlight {
namespace {

/// The margin that the automatic view adds to an extent. A flame's own frame must get no margin.
constexpr double framing_margin = 1.12;

/// The seconds for one turn, or 0 for none. A faster turn would look like flicker.
double revolving_seconds(const Settings& settings) {
    const double seconds = settings.real(keys::ifs.revolve);
    return seconds > 0 ? std::max(seconds, 0.1) : 0;
}

/// The whole number of turns in a loop of `duration` seconds.
double whole_revolutions(const Settings& settings, double duration) {
    return std::max(std::round(duration / revolving_seconds(settings)), 1.0);
}

Box with_margin(const Box& box) { return box.grown((framing_margin - 1) * box.half()); }

FlameModel::Node flame_node(const Settings& own, Palette palette, bool revolves) {
    const flame::Flame given = flame_from_settings(own);
    const std::optional<Box> frame = frame_from_settings(own);
    flame::Pose pose = pose_of(given, frame, revolves);
    pose.frame = frame ? *frame : with_margin(pose.frame);
    return {given, std::move(pose), std::move(palette), tone_mapping_from_settings(own)};
}

/// Variations act mostly at a distance of about 1 from the origin, so a linear IFS is scaled to that size.
FlameModel::Node linear_node(const Settings& own, Palette palette, bool revolves, bool normalizes) {
    flame_from_settings(own); // Throws for a 3D system.
    Ifs system = system_from_settings(own);
    require_attractor(system);
    system = own.has(keys::ifs.colors) ? system : with_default_colors(system);
    const double scale = normalizes ? 0.7 / measure_moments(system).size() : 1;
    const Ifs resized = scaled(system, scale);
    flame::Pose pose = pose_of(flame::flame_of(resized), std::nullopt, revolves);
    pose.frame = with_margin(revolves ? pose.frame : measure_extent(in_family_order(resized)).box);
    return {flame::flame_of(system), std::move(pose), std::move(palette), tone_mapping_from_settings(own),
            scale};
}

std::shared_ptr<const Figure> linear_figure_of(const FlameModel::Node& node) {
    const std::optional<Ifs> system = as_linear_ifs(node.pose.flame);
    if (!system) {
        return nullptr;
    }
    try {
        require_attractor(*system);
    } catch (const Error&) {
        return nullptr; // A flame may be a single point.
    }
    return std::make_shared<Figure>(Figure{*system, measure_extent(*system), node.palette});
}

} // namespace

FlameModel::FlameModel(std::vector<Node> nodes, const Settings& settings) : nodes_(std::move(nodes)) {
    const bool closed = settings.choice<Loop>(keys::morph.loop) == Loop::cycle;
    for (std::size_t i = 0; nodes_.size() > 1 && i + (closed ? 0 : 1) < nodes_.size(); ++i) {
        legs_.emplace_back(nodes_[i].pose, nodes_[(i + 1) % nodes_.size()].pose,
                           settings.choice<Matching>(keys::morph.match),
                           settings.choice<Blending>(keys::morph.blend), revolving_seconds(settings) > 0);
    }
    linear_ = legs_.empty() && revolving_seconds(settings) == 0 ? linear_figure_of(nodes_.front()) : nullptr;
    // A change of oversampling would show as a jump, so a morph uses the lowest of its nodes.
    const auto oversample_of = [](const Node& node) {
        return node.tone_mapping.share > 0 ? node.tone_mapping.oversample : 1;
    };
    const int least = oversample_of(*std::ranges::min_element(nodes_, {}, oversample_of));
    for (Node& node : nodes_) {
        node.tone_mapping.oversample = least;
    }
}

MorphPosition FlameModel::moment_at(const Settings& settings, double time) const {
    return legs_.empty() ? MorphPosition() : timeline_of(settings, nodes_.size()).at(time);
}

std::size_t FlameModel::nearest_node(const Settings& settings, double time) const {
    return legs_.empty() ? 0 : timeline_of(settings, nodes_.size()).nearest_node(time);
}

Motion FlameModel::own_motion(const Settings& settings) const {
    return legs_.empty() ? Motion{revolving_seconds(settings)}
                         : motion_of(timeline_of(settings, nodes_.size()));
}

PerCycle FlameModel::own_rates(const Settings& settings) const {
    PerCycle all = legs_.empty() ? PerCycle() : rates_of(timeline_of(settings, nodes_.size()));
    if (revolving_seconds(settings) > 0) {
        const double duration = own_motion(settings).duration;
        all[Cycle::revolve] = whole_revolutions(settings, duration) / duration;
    }
    return all;
}

Figure FlameModel::figure_at(const Settings& settings, double time) const {
    const auto [leg, amount] = moment_at(settings, time);
    const Node& from = nodes_[leg];
    const Node& to = nodes_[(leg + 1) % nodes_.size()];
    FlameState flame_state =
        legs_.empty() ? FlameState{from.pose, tone_mapping_from_settings(settings), linear_}
                      : FlameState{legs_[leg].at(amount),
                                   tone_mapping_between(from.tone_mapping, to.tone_mapping, amount)};
    if (revolving_seconds(settings) > 0) {
        const double duration = own_motion(settings).duration;
        const double turns =
            whole_revolutions(settings, duration) * time / duration + phase_of(settings, Cycle::revolve);
        flame_state.pose.flame = revolved(flame_state.pose.flame, 2 * std::numbers::pi * glm::fract(turns));
    }
    return {.system = maps_of(flame_state.pose.flame),
            .extent = extent_at(settings, time),
            .palette = from.palette.mixed_with(to.palette, amount),
            .flame_state = flame_state};
}

Extent FlameModel::extent_at(const Settings& settings, double time) const {
    const auto [leg, amount] = moment_at(settings, time);
    const Box frame = legs_.empty() ? nodes_.front().pose.frame : legs_[leg].frame_at(amount);
    return {frame.grown((1 / framing_margin - 1) * frame.half()), frame.center(), frame.radius()};
}

std::vector<flame::Flame> FlameModel::flames() const {
    std::vector all(std::max<std::size_t>(legs_.size(), 1), nodes_.front().pose.flame);
    std::ranges::transform(legs_, all.begin(), [](const flame::MorphLeg& leg) { return leg.at(0).flame; });
    return all;
}

const flame::Flame& FlameModel::flame_near(const Settings& settings, double time) const {
    return nodes_[nearest_node(settings, time)].flame;
}

void FlameModel::edit_flame(Settings& settings, std::size_t index,
                            const std::function<void(Settings&)>& edit) const {
    legs_.empty() ? edit(settings) : edit_node(settings, index, edit);
}

void FlameModel::edit_flame_near(Settings& settings, double time,
                                 const std::function<void(Settings&)>& edit) const {
    edit_flame(settings, nearest_node(settings, time), edit);
}

EditableSystem FlameModel::system_near(const Settings& settings, double time) const {
    const std::size_t index = nearest_node(settings, time);
    return {index, legs_.empty() ? time : timeline_of(settings, nodes_.size()).time_of_node(index),
            nodes_[index].scale, maps_of(nodes_[index].flame)};
}

void FlameModel::replace_system(Settings& settings, std::size_t index, const Ifs& system) const {
    edit_flame(settings, index, [&](Settings& own) {
        if (own.has(keys::ifs.xforms) &&
            own.get(keys::ifs.xforms).as<Value::List>().size() != system.maps.size()) {
            own.set(keys::ifs.xforms, Value::List());
        }
        store_system(own, system);
    });
}

bool FlameModel::uses_table(const ParameterTable& table) const { return &table != &keys::camera; }

bool FlameModel::shows_parameter(const Parameter& row, const Settings& settings) const {
    if (&row != &keys::look.tone && std::ranges::count(keys::look.rows(), row.key, &Parameter::key) > 0) {
        return tone_mapping_from_settings(settings).share > 0;
    }
    return &row != &keys::ifs.language && &row != &keys::ifs.automaton && &row != &keys::ifs.xforms &&
           &row != &keys::ifs.final;
}

Value::Table FlameModel::facts(const Settings& settings, double time) const {
    const Figure figure = figure_at(settings, time);
    const flame::Pose pose = figure.flame_state.value_or(FlameState()).pose;
    std::set<std::string_view> names;
    std::vector<flame::Xform> xforms = pose.flame.xforms;
    if (pose.flame.final) {
        xforms.push_back(*pose.flame.final);
    }
    for (const flame::Xform& xform : xforms) {
        for (const flame::Term& term : xform.terms) {
            names.insert(term.variation->name);
        }
    }
    Value::Table all = legs_.empty() ? Value::Table() : facts_of(timeline_of(settings, nodes_.size()), time);
    const Box& box = pose.frame;
    all.insert(all.end(), {{"dimension", 2},
                           {"map_count", figure.system.maps.size()},
                           {"variations", Value::List(names.begin(), names.end())},
                           {"has_final", pose.flame.final.has_value()},
                           {"bounds", Value::List{Value::list_of({box.low.x, box.low.y}),
                                                  Value::list_of({box.high.x, box.high.y})}},
                           {"maps", rows_of(figure.system)}});
    return all;
}

void FlameModel::randomize(Settings& settings, double time, Random& random) const {
    edit_flame_near(settings, time, [&](Settings& own) {
        store_flame(own, flame::random_flame(random));
        own.reset(keys::ifs.frame);
    });
}

void FlameModel::mutate(Settings& settings, double time, Random& random) const {
    edit_flame_near(settings, time,
                    [&](Settings& own) { store_flame(own, mutated(flame_near(settings, time), random)); });
}

std::shared_ptr<const Model> build_flame(const Settings& settings) {
    for (const Parameter* key : {&keys::ifs.language, &keys::ifs.automaton}) {
        if (settings.get(*key) != key->fallback) {
            fail_at({"", settings.get(*key).line()},
                    "a flame has no '{}'; the `chaos` of its xforms says which xform may follow which",
                    key->key);
        }
    }
    return std::make_shared<FlameModel>(
        std::vector{flame_node(settings, palette_from_value(settings.get(keys::ifs.palette)),
                               revolving_seconds(settings) > 0)},
        settings);
}

std::shared_ptr<const Model> build_flame_morph(const Settings& settings, std::vector<Palette> palettes) {
    const bool revolves = revolving_seconds(settings) > 0;
    std::vector<FlameModel::Node> nodes;
    for (const Value& node : settings.get(keys::morph.nodes).as<Value::List>()) {
        const Settings own = settings_of_node(node, morph_node_keys());
        Palette& palette = palettes[nodes.size()];
        nodes.push_back(with_location({"", node.line()}, [&] {
            return is_flame(own)
                       ? flame_node(own, std::move(palette), revolves)
                       : linear_node(own, std::move(palette), revolves, settings.flag(keys::morph.normalize));
        }));
    }
    return std::make_shared<FlameModel>(std::move(nodes), settings);
}

} // namespace fernlight
