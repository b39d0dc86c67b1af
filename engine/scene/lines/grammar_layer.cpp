#include "scene/lines/grammar_layer.hpp"

#include "models/grammar/probability.hpp"
#include "models/grammar/random_rules.hpp"
#include "models/grammar/turtle_mode.hpp"
#include "models/grammar/vector_mode.hpp"
#include "models/lines/blend.hpp"
#include "models/lines/legible_depth.hpp"
#include "scene/keyframes_value.hpp"
#include "scene/lines/grammar_value.hpp"
#include "scene/lines/keys.hpp"
#include "scene/palette_value.hpp"

#include <algorithm>
#include <numeric>

namespace fernlight {
namespace {

/// Half the limit, because a seed may give more parts than the average.
constexpr double max_expected_parts = 0.5 * lines::max_parts;

bool has_turtle(const grammar::Grammar& grammar) { return grammar.mode == grammar::Mode::turtle; }

grammar::Pose grammar_pose(const LinePose& pose) { return {pose.loops, pose.bend, pose.bias, pose.degrees}; }

lines::Derivation derive_grammar(const grammar::Grammar& grammar, const grammar::Pose& pose, double depth,
                                 std::uint64_t seed) {
    if (has_turtle(grammar)) {
        return derive_turtle(grammar, pose, depth, seed);
    }
    return lines::grown_to(depth, [&](int levels) { return derive_vectors(grammar, pose, levels); });
}

double expected_segments(const grammar::Grammar& grammar, const grammar::Pose& pose, int depth) {
    double segments = 0;
    for (std::size_t i = 0; const double count : expected_symbols(grammar, pose, depth)) {
        segments += grammar.symbols[i++].draws() ? count : 0;
    }
    return segments;
}

/// The range of the pen colours that the grammar sets. It is extended if the grammar also increments the
/// colour.
std::optional<lines::PenRange> pens_of(const grammar::Grammar& grammar) {
    constexpr double stepping_span = 24;
    std::vector<double> set;
    double step = 0;
    const auto scan = [&](const grammar::Successor& successor) {
        for (const grammar::Token& token : successor.tokens) {
            if (token.kind == grammar::Token::Kind::set_pen) {
                set.push_back(token.amount);
            }
            step = token.kind == grammar::Token::Kind::add_pen ? stepping_span : step;
        }
    };
    scan(grammar.axiom);
    for (const grammar::Symbol& symbol : grammar.symbols) {
        std::ranges::for_each(symbol.successors, scan);
    }
    const auto [low, high] = set.empty() ? std::ranges::minmax_result<double>{} : std::ranges::minmax(set);
    const double span = std::max(high - low, step);
    return span > 0 ? std::optional(lines::PenRange{static_cast<float>(low), static_cast<float>(span)})
                    : std::nullopt;
}

std::shared_ptr<const Model> build_grammar(const Settings& settings) {
    GrammarModel::Structure structure{grammar_from_settings(settings),
                                      palette_from_value(settings.get(keys::grammar.palette))};
    const grammar::Grammar& grammar = structure.grammar;
    structure.traits = {grammar.landmarks(), 1, has_turtle(grammar), pens_of(grammar)};
    structure.legible_depth = lines::legible_depth([&](int depth) {
        const bool fits = !has_turtle(grammar) || expected_parts(grammar, {}, depth) < max_expected_parts / 4;
        return fits ? derive_grammar(grammar, {}, depth, 0) : lines::Derivation();
    });
    return std::make_shared<GrammarModel>(std::make_shared<GrammarModel::Structure>(std::move(structure)), 0);
}

/// A rule with these successors and their mirror images, all equally likely.
Value with_mirror_images(const std::vector<std::string>& successors) {
    Value rule = Value::Table();
    for (const std::string& successor : successors) {
        rule.set(successor, 0);
        rule.set(grammar::mirror_image(successor), 0);
    }
    Value::Table members = rule.as<Value::Table>();
    for (auto& member : members) {
        member.second = 1 / static_cast<double>(members.size());
    }
    return members;
}

} // namespace

std::shared_ptr<const Model> GrammarModel::reseeded(std::uint64_t new_seed) const {
    return new_seed == seed() || !grammar().is_stochastic()
               ? nullptr
               : std::make_shared<GrammarModel>(structure_, new_seed);
}

bool GrammarModel::uses_table(const ParameterTable& table) const {
    return &table != &keys::chance || grammar().is_stochastic();
}

lines::Derivation GrammarModel::derive(const LinePose& pose) const {
    return derive_grammar(grammar(), grammar_pose(pose), pose.depth.value_or(default_depth(0)), seed());
}

void GrammarModel::check_pose(const LinePose& pose) const {
    if (!has_turtle(grammar())) {
        check_vectors(grammar(), grammar_pose(pose));
    }
}

std::optional<double> GrammarModel::dimension(const LinePose& pose) const {
    return (has_turtle(grammar()) ? grammar::turtle_dimension
                                  : grammar::vector_dimension)(grammar(), grammar_pose(pose));
}

std::optional<double> GrammarModel::excess_segments(const LinePose& pose) const {
    const auto depth = static_cast<int>(std::ceil(pose.depth.value_or(default_depth(0))));
    double parts = has_turtle(grammar()) ? expected_parts(grammar(), grammar_pose(pose), depth) : 0;
    for (const grammar::Symbol& symbol : grammar().symbols) {
        for (const grammar::Successor& successor : symbol.successors) {
            parts += depth * static_cast<double>(successor.tokens.size());
        }
    }
    return parts <= max_expected_parts
               ? std::nullopt
               : std::optional(expected_segments(grammar(), grammar_pose(pose), depth));
}

std::optional<double> GrammarModel::string_probability(const Settings& settings, double time,
                                                       std::string_view string, bool as_prefix) const {
    grammar::Grammar extended = grammar(); // The string may have symbols that the grammar lacks.
    const grammar::Tokens tokens = extended.read(string, true);
    return grammar::probability_of(extended, grammar_pose(pose_at(settings, time)),
                                   static_cast<int>(depth_at(settings, time)), tokens, as_prefix);
}

Value::Table GrammarModel::facts(const Settings& settings, double time) const {
    const grammar::Pose pose = grammar_pose(pose_at(settings, time));
    const auto depth = static_cast<int>(depth_at(settings, time));
    const std::vector<double> symbols = expected_symbols(grammar(), pose, depth);
    Value::Table all{{"mode", has_turtle(grammar()) ? "turtle" : "vector"},
                     {"stochastic", grammar().is_stochastic()}};
    std::ranges::move(LineModel::facts(settings, time), std::back_inserter(all));
    all.emplace_back("expected_segments", expected_segments(grammar(), pose, depth));
    all.emplace_back("expected_symbols", std::accumulate(symbols.begin(), symbols.end(), 0.0));
    return all;
}

void GrammarModel::randomize(Settings& settings, double /*time*/, Random& random) const {
    for (const Parameter* key : {&keys::grammar.heading, &keys::growth.depth, &keys::growth.bend}) {
        settings.reset(*key);
    }
    if (has_turtle(grammar())) {
        settings.set(keys::grammar.axiom, "X");
        settings.set(keys::grammar.angle, std::round(random.between(17, 30)));
        settings.set(keys::growth.direction, 90);
        settings.set(keys::grammar.rules,
                     Value::Table{{"X", with_mirror_images(
                                            {grammar::random_shoot(random), grammar::random_shoot(random)})},
                                  {"F", "FF"}});
        return;
    }
    const std::string coast = grammar::random_coastline(random);
    const Value rule = random.chance(0.5) ? Value(coast) : with_mirror_images({coast});
    Value::Table rules{{"S", std::string(3 + random.below(4), 'L')}};
    for (const char* name : {"L", "A", "B", "C", "D"}) {
        rules.emplace_back(name, rule);
    }
    const double slope = std::round(random.between(45, 75));
    const double wall = std::round(random.between(70, 88));
    settings.set(keys::grammar.axiom, "S");
    settings.set(keys::grammar.rules, rules);
    settings.set(keys::grammar.heading,
                 Value::Table{{"L", 0}, {"A", slope}, {"B", -slope}, {"C", wall}, {"D", -wall}});
}

void GrammarModel::mutate(Settings& settings, double /*time*/, Random& random) const {
    const double factor = 1 + random.between(0.02, 0.08) * (random.chance(0.5) ? 1 : -1);
    std::vector<double> bends = keyframes_from(settings.get(keys::growth.bend), keys::growth.bend.key);
    std::ranges::for_each(bends, [&](double& bend) { bend = std::clamp(bend * factor, -2.0, 2.0); });
    const Value list = readable_list(bends);
    settings.set(keys::growth.bend, bends.size() > 1 ? list : list.as<Value::List>().front());
}

const LayerKind& grammar_kind() {
    static const LayerKind kind{
        .name = "grammar",
        .summary = "A stochastic grammar or an L-system, drawn in lines.",
        .structure = &keys::grammar,
        .tables = {&keys::grammar, &keys::growth, &keys::chance, &keys::line, &keys::layer},
        .build = build_grammar,
        .machinery = Machinery::lines,
        .after_overrides = balance_probabilities};
    return kind;
}

} // namespace fernlight
