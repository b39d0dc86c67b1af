#include "scene/petri/escape_layer.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/petri/net_text.hpp"
#include "scene/field_keys.hpp"
#include "scene/palette_value.hpp"
#include "scene/petri/escape_search.hpp"
#include "scene/petri/keys.hpp"
#include "scene/petri/net_facts.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

constexpr std::size_t max_variables = 32;

std::vector<double> keyframes_of_variable(const std::string& name, const Value& value) {
    const Location where{"", value.line()};
    if (!petri::is_variable_name(name) || name == "x" || name == "y") {
        fail_at(where,
                "'{}' cannot name a variable: use letters, digits and _, but not x, y, min, max or abs",
                excerpt(name));
    }
    std::vector<double> keyframes = value.numbers().value_or(std::vector{value.number().value_or(NAN)});
    const auto fits = [](double number) { return std::abs(number) <= petri::max_weight; };
    if (keyframes.empty() || !std::ranges::all_of(keyframes, fits)) {
        fail_at(where, "the variable '{}' must be a number within ±{}, or a list of them, but is {}", name,
                petri::max_weight, value.brief());
    }
    if (keyframes.size() > max_keyframes) {
        fail_at(where, "the variable '{}' has more than {} values, which is the limit", name, max_keyframes);
    }
    return keyframes;
}

petri::Expression start_expression(const std::string& place, const Value& value,
                                   const std::vector<std::string>& names) {
    const auto* text = value.get_if<std::string>();
    try {
        if (text == nullptr && !value.number()) {
            fail("expected an expression in quotes, such as \"x + 2 * y\", but it is {}", value.brief());
        }
        return petri::parse_expression(plain_text_of(value), names);
    } catch (const Error& error) {
        fail_at({"", value.line()}, "in the start of '{}', {}", excerpt(place), error.cause());
    }
}

/// The `start` of a layer that has none: `marking`, with x and y in the places of those names, or else in the
/// first two places.
Value default_start(const petri::Net& net, const petri::Marking& marking) {
    Value start = value_from_marking(net, marking);
    const bool named = net.find_place("x") && net.find_place("y");
    if (named || net.places.size() > 1) {
        start.set(named ? "x" : net.places[0].name, "x");
        start.set(named ? "y" : net.places[1].name, "y");
    } else if (!net.places.empty()) {
        start.set(net.places[0].name, "x ^ y");
    }
    return start;
}

Value start_table(const Settings& settings, const petri::Net& net) {
    petri::Marking first_place(net.places.size());
    if (!first_place.empty()) {
        first_place.front() = 1;
    }
    return settings.has(keys::escape.start) ? settings.get(keys::escape.start)
                                            : default_start(net, first_place);
}

std::vector<petri::Expression> start_of(const Settings& settings, const petri::Net& net,
                                        std::vector<std::string> names) {
    names.insert(names.begin(), {"x", "y"});
    const Value table = start_table(settings, net);
    const Value* others = table.find("*");
    std::vector<petri::Expression> start(
        net.places.size(), others != nullptr ? start_expression("*", *others, names) : petri::Expression());
    for (const auto& [place, value] : table.as<Value::Table>()) {
        if (place != "*") {
            start[place_named(net, place, value.line())] = start_expression(place, value, names);
        }
    }
    start.resize(std::max(net.places.size(), settings.flag(keys::escape.dual) ? net.transitions.size() : 0));
    return start;
}

std::vector<int> color_places_of(const Value& list, const petri::Net& net) {
    const auto& names = list.as<Value::List>();
    const auto is_text = [](const Value& name) { return name.get_if<std::string>() != nullptr; };
    if (names.size() == 2 || names.size() > 3 || !std::ranges::all_of(names, is_text)) {
        fail_at({"", list.line()}, R"('color_by' must name one place or three, as in ["r", "g", "b"])");
    }
    std::vector<int> places(names.size());
    std::ranges::transform(names, places.begin(), [&](const Value& name) {
        return place_named(net, name.as<std::string>(), list.line());
    });
    return places;
}

/// The half-size of the automatic view. A net that computes compares token counts with the size of its
/// figure, so its largest bound gives that size.
double view_radius_of(const petri::Rules& rules) {
    constexpr petri::Tokens min_size_bound = 32;
    petri::Tokens largest_below = 0;
    petri::Tokens largest = 0;
    for (const petri::Rule& rule : rules) {
        for (const petri::Guard& guard : rule.guards) {
            const petri::Tokens bound = guard.bound == petri::no_bound ? 0 : guard.bound;
            largest = std::max(largest, bound);
            largest_below = std::max(largest_below, guard.below ? bound : 0);
        }
    }
    if (largest_below >= min_size_bound) {
        return largest_below;
    }
    return largest >= min_size_bound ? largest : 512;
}

void import_escape_net(Settings& layer, const ImportedFile& file) {
    import_net(layer, file, [&](const NetSource& source, const Settings& theirs) {
        if (!layer.has(keys::escape.start)) {
            layer.set(keys::escape.start,
                      theirs.has(keys::escape.start)
                          ? theirs.get(keys::escape.start)
                          : default_start(source.net(), source.initial_marking(theirs, 0)));
        }
        if (!layer.has(keys::escape.variables) && theirs.has(keys::escape.variables)) {
            layer.set(keys::escape.variables, theirs.get(keys::escape.variables));
        }
    });
}

} // namespace

EscapeModel::EscapeModel(const Settings& settings)
    : palette_(palette_from_value(settings.get(keys::escape.palette))) {
    const Value& variables = settings.get(keys::escape.variables);
    if (variables.as<Value::Table>().size() > max_variables) {
        fail_at({"", variables.line()}, "there are more than {} variables, which is the limit",
                max_variables);
    }
    for (const auto& [name, value] : variables.as<Value::Table>()) {
        variable_keyframes_.push_back(keyframes_of_variable(name, value));
        variable_names_.push_back(name);
    }
    const petri::Net parsed = net_from_settings(settings, variable_names_);
    program_ = std::make_shared<const petri::EscapeProgram>(petri::EscapeProgram{
        parsed, start_of(settings, parsed, variable_names_),
        settings.choice<petri::Policy>(keys::escape.policy),
        settings.choice<petri::Counting>(keys::escape.count), settings.flag(keys::escape.dual)});
    color_places_ = color_places_of(settings.get(keys::escape.color_by), parsed);
    view_radius_ = view_radius_of(petri::rules_of(parsed, variables_at(settings, 0)));
}

petri::Variables EscapeModel::variables_at(const Settings& settings, double time) const {
    petri::Variables variables{variable_names_, {}};
    for (const std::vector<double>& keyframes : variable_keyframes_) {
        const auto [from, to, amount] = blend_in_loop(settings, time, keyframes.size());
        variables.values.push_back(
            static_cast<std::int32_t>(std::lround(std::lerp(keyframes[from], keyframes[to], amount))));
    }
    return variables;
}

petri::EscapeGame EscapeModel::game_at(const Settings& settings, double time, glm::dvec2 world,
                                       std::uint64_t seed) const {
    const petri::Variables variables = variables_at(settings, time);
    petri::EscapeGame game(*program_, petri::turns_of(*program_, variables));
    game.start(program_->start, {petri::tokens_at(world.x), petri::tokens_at(world.y)}, variables,
               static_cast<std::uint32_t>(seed));
    return game;
}

petri::Marking EscapeModel::initial_marking(const Settings& settings, double time) const {
    petri::Marking marking = game_at(settings, time, {1, 1}, 0).marking();
    marking.resize(net().places.size());
    std::ranges::replace(marking, petri::no_bound, petri::max_tokens);
    return marking;
}

Motion EscapeModel::motion(const Settings& settings) const {
    std::size_t landmarks = settings.integer(keys::shading.color_cycle) != 0 ? 1 : 0;
    for (const std::vector<double>& keyframes : variable_keyframes_) {
        landmarks = std::max(landmarks, keyframes.size() > 1 ? keyframes.size() : 0);
    }
    return loop_through(settings, landmarks);
}

PerCycle EscapeModel::rates(const Settings& settings) const {
    PerCycle all;
    all[Cycle::loop] = 1 / settings.real(keys::loop.seconds);
    all[Cycle::color] = settings.real(keys::shading.color_cycle) * all[Cycle::loop];
    return all;
}

bool EscapeModel::sets_speed(const Parameter& row) const {
    return Model::sets_speed(row) || &row == &keys::shading.color_cycle;
}

View EscapeModel::framing(const Settings& /*settings*/, double /*time*/, double aspect) const {
    return {{0, 0}, 2 * view_radius_ / std::min(aspect, 1.0)};
}

Value::Table EscapeModel::facts(const Settings& settings, double time) const {
    return net_facts(*this, settings, time);
}

std::string EscapeModel::view_hint(const View& view, Size size) const {
    const double pixels = size.height / view.height;
    if (pixels < 1.5) {
        return "";
    }
    return fmt::format(
        "The zoom has reached whole tokens: each is {:.0f} pixels wide, and there is no finer detail",
        pixels);
}

void EscapeModel::randomize(Settings& settings, double /*time*/, Random& random) const {
    randomize_escape(settings, random);
}

void EscapeModel::mutate(Settings& settings, double time, Random& random) const {
    mutate_escape(settings, time, random);
}

const Parameter& EscapeModel::tokens_key() const { return keys::escape.start; }

Value EscapeModel::tokens_table(const Settings& settings) const { return start_table(settings, net()); }

void EscapeModel::replace_net(Settings& settings, const std::string& text,
                              const std::vector<int>& /*origins*/) const {
    const petri::Net changed = petri::parse_net(text, variable_names_);
    settings.set(keys::escape.net, text);
    keep_known_places(settings, keys::escape.start, changed);
    for (const Value& name : Value::List(settings.get(keys::escape.color_by).as<Value::List>())) {
        if (name.get_if<std::string>() == nullptr || !changed.find_place(name.as<std::string>())) {
            settings.reset(keys::escape.color_by);
        }
    }
}

const LayerKind& petri_escape_kind() {
    static const LayerKind kind{
        .name = "petri-escape",
        .summary = "How long a Petri net fires from each point's marking, until it deadlocks.",
        .structure = &keys::escape,
        .tables = {&keys::escape, &keys::limit, &keys::shading, &keys::counts, &keys::loop, &keys::layer,
                   &keys::analysis},
        .build = [](const Settings& settings) -> std::shared_ptr<const Model> {
            return std::make_shared<EscapeModel>(settings);
        },
        .machinery = Machinery::escape_time,
        .import_file = import_escape_net};
    return kind;
}

} // namespace fernlight
