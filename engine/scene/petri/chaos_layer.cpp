#include "scene/petri/chaos_layer.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/petri/net_text.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/palette_value.hpp"
#include "scene/petri/chaos_search.hpp"
#include "scene/petri/keys.hpp"
#include "scene/petri/net_facts.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fernlight {
namespace {

using Vertices = std::vector<glm::dvec2>;

/// Returns `marking` if it enables a transition. Otherwise adds the tokens that the input arcs need. If
/// inhibitors or capacities then block every transition, returns the least marking that enables one.
petri::Marking enabling_marking(const petri::Rules& rules, const petri::Marking& marking) {
    const auto with_inputs = [](petri::Marking tokens, std::span<const petri::Rule> to_enable) {
        for (const petri::Rule& rule : to_enable) {
            for (const petri::Guard& guard : rule.guards) {
                tokens[guard.place] = std::max(tokens[guard.place], guard.below ? 0 : guard.bound);
            }
        }
        return tokens;
    };
    petri::Marking enabling =
        petri::enabled_in(rules, marking).empty() ? with_inputs(marking, rules) : marking;
    for (std::size_t i = 0; petri::enabled_in(rules, enabling).empty(); ++i) {
        if (i == rules.size()) {
            fail("no transition of this net can fire in any marking");
        }
        enabling = with_inputs(petri::Marking(marking.size()), {&rules[i], 1});
    }
    return enabling;
}

petri::MarkedNet marked_net_of(const Settings& settings) {
    petri::MarkedNet marked{net_from_settings(settings), {}};
    marked.marking.resize(marked.net.places.size());
    if (!settings.has(keys::tokens.marking)) {
        marked.marking = enabling_marking(petri::rules_of(marked.net), marked.marking);
        return marked;
    }
    for (const auto& [place, tokens] : settings.get(keys::tokens.marking).as<Value::Table>()) {
        const Value count = checked({place, Type::integer, {}, {0, petri::max_tokens}}, tokens);
        marked.marking[place_named(marked.net, place, tokens.line())] =
            static_cast<petri::Tokens>(count.as<std::int64_t>());
    }
    return marked;
}

std::shared_ptr<const petri::ChaosNet> chaos_net_of(const petri::MarkedNet& marked,
                                                    const Settings& settings) {
    petri::ChaosNet chaos_net{petri::rules_of(marked.net), marked.marking, {}};
    chaos_net.initial = enabling_marking(chaos_net.rules, chaos_net.initial);
    chaos_net.place_colors = petri::default_place_colors(chaos_net.rules, marked.marking.size());
    if (settings.has(keys::tokens.colors)) {
        std::ranges::fill(chaos_net.place_colors, -1);
        for (const auto& [place, color] : settings.get(keys::tokens.colors).as<Value::Table>()) {
            chaos_net.place_colors[place_named(marked.net, place, color.line())] =
                checked({place, Type::real, {}, {0, 1}}, color).number().value_or(0);
        }
    }
    chaos_net.graph =
        petri::small_state_graph(chaos_net.rules, chaos_net.initial,
                                 [&](const petri::Marking& marking) { return chaos_net.color_of(marking); });
    return std::make_shared<const petri::ChaosNet>(std::move(chaos_net));
}

void require_one_each(std::string_view what, const Value& list, std::size_t transitions) {
    const auto* items = list.get_if<Value::List>();
    if (items == nullptr || items->size() != transitions) {
        fail_at({"", list.line()},
                "{} must be a list with one entry for each of the {} transitions, but is {}", what,
                transitions, list.brief());
    }
}

Vertices vertices_from(std::string_view what, const Value& list, std::size_t transitions) {
    require_one_each(what, list, transitions);
    Vertices vertices;
    for (const Value& item : list.as<Value::List>()) {
        const Parameter vertex{"vertex", Type::point, {}, {-max_coefficient, max_coefficient}};
        const std::vector<double> xy = checked(vertex, item).numbers().value_or(std::vector<double>(2));
        vertices.emplace_back(xy[0], xy[1]);
    }
    return vertices;
}

std::vector<double> for_each_transition(const Settings& settings, const Parameter& key,
                                        std::size_t transitions) {
    const Value& value = settings.get(key);
    if (!value.number()) {
        require_one_each(fmt::format("'{}', unless it is a number,", key.key), value, transitions);
    }
    return value.numbers().value_or(std::vector(transitions, settings.real(key)));
}

/// Reorders a list that has an entry for each transition. Entries for new transitions come from `fresh`.
Value reordered(const Value& list, const std::vector<int>& origins,
                const std::function<Value(std::size_t)>& fresh) {
    const auto* items = list.get_if<Value::List>();
    if (items == nullptr) {
        return list;
    }
    Value::List moved;
    for (const int origin : origins) {
        moved.push_back(origin >= 0 && origin < std::ssize(*items) ? (*items)[origin] : fresh(moved.size()));
    }
    return moved;
}

void import_chaos_net(Settings& layer, const ImportedFile& file) {
    import_net(layer, file, [&](const NetSource& source, const Settings& theirs) {
        if (!layer.has(keys::tokens.marking)) {
            layer.set(keys::tokens.marking,
                      value_from_marking(source.net(), source.initial_marking(theirs, 0)));
        }
    });
}

} // namespace

PetriChaosModel::PetriChaosModel(const Settings& settings)
    : palette_(palette_from_value(settings.get(keys::tokens.palette))), marked_(marked_net_of(settings)),
      chaos_net_(chaos_net_of(marked_, settings)), sampled_walks_(*chaos_net_) {}

std::vector<Vertices> PetriChaosModel::poses(const Settings& settings) const {
    const std::size_t count = net().transitions.size();
    std::vector<Vertices> all{settings.has(keys::vertex.vertices)
                                  ? vertices_from("'vertices'", settings.get(keys::vertex.vertices), count)
                                  : petri::regular_polygon(count)};
    const Value& later = settings.get(keys::vertex.poses);
    if (later.as<Value::List>().size() >= max_keyframes) {
        fail_at({"", later.line()}, "there are more than {} poses, which is the limit", max_keyframes - 1);
    }
    for (const Value& pose : later.as<Value::List>()) {
        all.push_back(vertices_from("a pose", pose, count));
    }
    return all;
}

void PetriChaosModel::set_pose(Settings& settings, std::size_t index, const Vertices& vertices) {
    Value::List list;
    for (const glm::dvec2& vertex : vertices) {
        list.push_back(readable_list({vertex.x, vertex.y}));
    }
    Value::List later = settings.get(keys::vertex.poses).as<Value::List>();
    if (index == 0) {
        settings.set(keys::vertex.vertices, list);
        return;
    }
    later.resize(std::max(later.size(), index), list);
    later[index - 1] = list;
    settings.set(keys::vertex.poses, later);
}

Ifs PetriChaosModel::maps_at(const Settings& settings, double time) const {
    const std::size_t count = net().transitions.size();
    const std::vector<Vertices> all = poses(settings);
    const auto [from, to, amount] = blend_in_loop(settings, time, all.size());
    const std::vector<double> ratios = for_each_transition(settings, keys::vertex.ratio, count);
    const std::vector<double> rotations = for_each_transition(settings, keys::vertex.rotation, count);
    const double phase = 2 * std::numbers::pi * glm::fract(loops_at(settings, time));
    const double swing = settings.real(keys::vertex.sway) * std::sin(phase);
    Ifs maps;
    for (std::size_t i = 0; i < count; ++i) {
        const glm::dvec2 vertex = all[from][i] + amount * (all[to][i] - all[from][i]);
        maps.maps.push_back({petri::move_toward(vertex, ratios[i], glm::radians(rotations[i] + swing)),
                             1 / static_cast<double>(count), petri::transition_color(i, count)});
    }
    return maps;
}

void PetriChaosModel::check(const Settings& settings) const { maps_at(settings, 0); }

double PetriChaosModel::trail(const Settings& settings, const Ifs& maps) const {
    if (settings.has(keys::vertex.trail) || settings.has(keys::vertex.vertices)) {
        return settings.real(keys::vertex.trail);
    }
    const double shrinking = -std::log(std::max(glm::length(maps.maps.front().transform.linear[0]), 1e-9));
    const bool is_sparse = maps.maps.size() < 3 || sampled_walks_.entropy() < 1.05 * shrinking;
    return is_sparse ? 0.9 : 0;
}

std::vector<glm::dvec3> PetriChaosModel::sample_points(const Settings& settings, double time) const {
    return sampled_walks_.points(maps_at(settings, time));
}

Extent PetriChaosModel::extent_of_walk(const Settings& settings, const Ifs& maps) const {
    const std::vector<glm::dvec3> points = sampled_walks_.points(maps);
    Box box;
    for (const glm::dvec3& point : points) {
        box.include(point);
    }
    // Trails bend toward the pivot. If the walk stays at one point, they form a petal that reaches most of
    // the way to the pivot.
    if (const glm::dvec3 point = box.center(); box.radius() < 1e-6 * std::max(glm::length(point), 1.0)) {
        const Box petal{point - glm::dvec3(0.3, 0.65, 0), point + glm::dvec3(0.3, 0.02, 0)};
        return {.box = petal, .pivot = point - glm::dvec3(0, 1, 0), .reach = 1};
    }
    const double least = trail(settings, maps) > 0 ? 0.5 * box.radius() : 0;
    box = box.grown(glm::max(glm::dvec3(least, least, 0) - box.half(), 0.0));
    return {.box = box, .pivot = box.center(), .reach = box.radius()};
}

Figure PetriChaosModel::figure_at(const Settings& settings, double time) const {
    const Ifs maps = maps_at(settings, time);
    const double automatic_share = sampled_walks_.marking_colors_vary() ? 0 : 1;
    const double share =
        settings.has(keys::vertex.color_mix) ? settings.real(keys::vertex.color_mix) : automatic_share;
    const ColorSpread spread = sampled_walks_.color_spread(maps, share);
    return {maps, extent_of_walk(settings, maps), palette_,
            NetChoice{chaos_net_, share, trail(settings, maps), spread.mean, spread.deviation}};
}

Motion PetriChaosModel::motion(const Settings& settings) const {
    const std::size_t later = settings.get(keys::vertex.poses).as<Value::List>().size();
    return loop_through(settings, later > 0 || settings.real(keys::vertex.sway) > 0 ? later + 1 : 0);
}

PerCycle PetriChaosModel::rates(const Settings& settings) const {
    PerCycle all;
    all[Cycle::loop] = 1 / settings.real(keys::loop.seconds);
    return all;
}

bool PetriChaosModel::starts_motion(const Parameter& row) const { return &row == &keys::vertex.sway; }

View PetriChaosModel::framing(const Settings& settings, double time, double aspect) const {
    return Camera().framing(extent_of_walk(settings, maps_at(settings, time)), false, aspect);
}

Value::Table PetriChaosModel::facts(const Settings& settings, double time) const {
    return net_facts(*this, settings, time);
}

std::string PetriChaosModel::view_hint(const View& /*view*/, Size /*size*/) const {
    return chaos_net_->initial == marked_.marking
               ? ""
               : "The marking enables no transition, so the walkers start from one that does";
}

void PetriChaosModel::randomize(Settings& settings, double /*time*/, Random& random) const {
    randomize_petri_chaos(settings, random);
}

void PetriChaosModel::mutate(Settings& settings, double time, Random& random) const {
    mutate_petri_chaos(settings, time, random);
}

const Parameter& PetriChaosModel::tokens_key() const { return keys::tokens.marking; }

void PetriChaosModel::replace_net(Settings& settings, const std::string& text,
                                  const std::vector<int>& origins) const {
    const petri::Net changed = petri::parse_net(text);
    settings.set(keys::tokens.net, text);
    keep_known_places(settings, keys::tokens.marking, changed);
    keep_known_places(settings, keys::tokens.colors, changed);
    for (const Parameter* key : {&keys::vertex.ratio, &keys::vertex.rotation}) {
        if (settings.has(*key)) {
            settings.set(*key,
                         reordered(settings.get(*key), origins, [&](std::size_t) { return key->fallback; }));
        }
    }
    const auto on_polygon = [polygon = petri::regular_polygon(origins.size())](std::size_t i) {
        return readable_list({polygon[i].x, polygon[i].y});
    };
    if (settings.has(keys::vertex.vertices)) {
        settings.set(keys::vertex.vertices,
                     reordered(settings.get(keys::vertex.vertices), origins, on_polygon));
    }
    if (settings.has(keys::vertex.poses)) {
        Value::List later = settings.get(keys::vertex.poses).as<Value::List>();
        std::ranges::transform(later, later.begin(),
                               [&](const Value& pose) { return reordered(pose, origins, on_polygon); });
        settings.set(keys::vertex.poses, later);
    }
}

const LayerKind& petri_chaos_kind() {
    static const LayerKind kind{
        .name = "petri-chaos",
        .summary = "The chaos game, with a Petri net to say where a walker may go next.",
        .structure = &keys::tokens,
        .tables = {&keys::tokens, &keys::vertex, &keys::light, &keys::loop, &keys::layer, &keys::analysis},
        .build = [](const Settings& settings) -> std::shared_ptr<const Model> {
            return std::make_shared<PetriChaosModel>(settings);
        },
        .machinery = Machinery::chaos_game,
        .import_file = import_chaos_net};
    return kind;
}

Layer petri_chaos_layer(const petri::MarkedNet& marked) {
    Layer layer{&petri_chaos_kind()};
    layer.settings.set(keys::tokens.net, petri::text_of(marked.net));
    layer.settings.set(keys::tokens.marking, value_from_marking(marked.net, marked.marking));
    // With more than three choices, a ratio of one half would make the copies overlap into a blur.
    constexpr double wanted_dimension = 1.45;
    const double ratio = 1 - std::exp(-PetriChaosModel(layer.settings).entropy() / wanted_dimension);
    if (ratio > 0.55) {
        layer.settings.set(keys::vertex.ratio, std::round(100 * ratio) / 100);
    }
    return layer;
}

} // namespace fernlight
