#include "models/petri/rules.hpp"

#include "models/petri/expression.hpp"

#include <algorithm>

namespace fernlight::petri {
namespace {

void add_effect(Rule& rule, const Effect& effect) {
    const auto same_place = std::ranges::find(rule.effects, effect.place, &Effect::place);
    if (same_place == rule.effects.end()) {
        rule.effects.push_back(effect);
    } else {
        same_place->change += effect.change;
        same_place->varies |= effect.varies;
    }
}

} // namespace

Tokens weight_now(const Arc& arc, const Variables& variables) {
    if (arc.formula.empty()) {
        return arc.weight;
    }
    const auto value = evaluate(parse_expression(arc.formula, variables.names), variables.values);
    return std::clamp(value.value_or(max_weight), 0, max_weight);
}

bool Rule::enabled(const Marking& marking) const {
    return std::ranges::all_of(guards, [&](const Guard& guard) { return guard.holds(marking); });
}

bool Rule::fire(Marking& marking, std::int64_t times) const {
    const auto after = [&](const Effect& effect) { return marking[effect.place] + times * effect.change; };
    if (std::ranges::any_of(effects, [&](const Effect& effect) { return after(effect) > max_tokens; })) {
        return false;
    }
    for (const Effect& effect : effects) {
        marking[effect.place] = static_cast<Tokens>(after(effect));
    }
    return true;
}

Rules rules_of(const Net& net, const Variables& variables) {
    Rules rules(net.transitions.size());
    for (const Arc& arc : net.arcs) {
        Rule& rule = rules[arc.transition];
        const Tokens weight = weight_now(arc, variables);
        const bool varies = !arc.formula.empty();
        if (arc.kind != ArcKind::output) {
            rule.guards.push_back({arc.place, arc.kind == ArcKind::inhibitor, weight, varies});
        }
        if (arc.kind != ArcKind::inhibitor) {
            add_effect(rule, {arc.place, arc.kind == ArcKind::input ? -weight : weight, varies});
        }
    }
    for (Rule& rule : rules) {
        std::erase_if(rule.effects,
                      [](const Effect& effect) { return effect.change == 0 && !effect.varies; });
        for (const auto& [place, change, varies] : rule.effects) {
            if (const std::optional<Tokens> capacity = net.places[place].capacity;
                capacity && (change > 0 || varies)) {
                rule.guards.push_back(
                    {place, true, change > 0 ? std::max(*capacity - change + 1, 0) : no_bound, varies});
            }
        }
    }
    return rules;
}

std::vector<int> enabled_in(const Rules& rules, const Marking& marking) {
    std::vector<int> enabled;
    for (int transition = 0; transition < std::ssize(rules); ++transition) {
        if (rules[transition].enabled(marking)) {
            enabled.push_back(transition);
        }
    }
    return enabled;
}

} // namespace fernlight::petri
