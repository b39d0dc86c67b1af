#include "models/petri/analysis.hpp"

#include "models/petri/reachability.hpp"

#include <algorithm>
#include <set>

namespace fernlight::petri {
namespace {

bool enables_all(const ReachabilityGraph& graph, const Rules& rules, std::span<const std::uint32_t> states) {
    std::vector<const Rule*> missing(rules.size());
    std::ranges::transform(rules, missing.begin(), [](const Rule& rule) { return &rule; });
    Marking marking;
    for (std::size_t i = 0; i < states.size() && !missing.empty(); ++i) {
        graph.markings.read(states[i], marking);
        std::erase_if(missing, [&](const Rule* rule) { return rule->enabled(marking); });
    }
    return missing.empty();
}

void decide_from_whole_graph(Analysis& analysis, const ReachabilityGraph& graph, const Rules& rules,
                             const ExplorationLimits& limits) {
    analysis.states = graph.markings.size();
    analysis.edges = std::ssize(graph.targets);
    analysis.most_in_place = graph.most_in_place;
    analysis.most_in_marking = graph.most_in_marking;
    analysis.deadlock = graph.has_deadlock;
    analysis.bounded = true;
    bool live = true;
    for_each_final_component(graph, limits, [&](std::span<const std::uint32_t> states) {
        analysis.reversible = states.size() == graph.markings.size();
        live = live && enables_all(graph, rules, states);
    });
    analysis.live = live;
}

/// Whether any transition adds tokens to a place, and whether any removes them.
struct Trend {
    bool rises = false;
    bool falls = false;
};

std::vector<Trend> trends_of(const Rules& rules, std::size_t places) {
    std::vector<Trend> trends(places);
    for (const Rule& rule : rules) {
        for (const Effect& effect : rule.effects) {
            trends[effect.place].rises |= effect.change > 0;
            trends[effect.place].falls |= effect.change < 0;
        }
    }
    return trends;
}

/// Whether every place that gains tokens is covered by an invariant, or gains them only from transitions that
/// a guard disables when the place is full.
bool bounded_by_structure(const Analysis& analysis, const Rules& rules) {
    const auto is_conserved = [&](int place) {
        return analysis.invariants && std::ranges::any_of(*analysis.invariants, [&](const Invariant& one) {
                   return one[place] > 0;
               });
    };
    return std::ranges::all_of(rules, [&](const Rule& rule) {
        return std::ranges::all_of(rule.effects, [&](const Effect& effect) {
            const auto caps_place = [&](const Guard& guard) {
                return guard.place == effect.place && guard.below && guard.bound != no_bound;
            };
            return effect.change <= 0 || std::ranges::any_of(rule.guards, caps_place) ||
                   is_conserved(effect.place);
        });
    });
}

/// Decides what an incomplete reachability graph and the net's structure can prove together.
void decide_from_partial_graph(Analysis& analysis, const ReachabilityGraph& graph, const Rules& rules,
                               const Marking& initial) {
    const std::vector<Trend> trends = trends_of(rules, initial.size());
    const auto always_holds = [&](const Guard& guard) {
        return guard.holds(initial) && !(guard.below ? trends[guard.place].rises : trends[guard.place].falls);
    };
    const auto never_holds = [&](const Guard& guard) {
        return !guard.holds(initial) &&
               !(guard.below ? trends[guard.place].falls : trends[guard.place].rises);
    };
    const auto always_enabled = [&](const Rule& rule) {
        return std::ranges::all_of(rule.guards, always_holds);
    };
    const auto never_enabled = [&](const Rule& rule) {
        return std::ranges::any_of(rule.guards, never_holds);
    };
    const auto is_one_way = [&](const Effect& effect) {
        return effect.change != 0 && trends[effect.place].rises != trends[effect.place].falls;
    };

    if (graph.unbounded || bounded_by_structure(analysis, rules)) {
        analysis.bounded = !graph.unbounded;
    }
    if (graph.has_deadlock || std::ranges::any_of(rules, always_enabled)) {
        analysis.deadlock = graph.has_deadlock;
    }
    if (graph.has_deadlock || std::ranges::any_of(rules, never_enabled)) {
        analysis.live = false;
    } else if (std::ranges::all_of(rules, always_enabled)) {
        analysis.live = true;
    }
    for (std::size_t transition = 0; transition < rules.size(); ++transition) {
        if (graph.fired[transition] &&
            (graph.has_deadlock || std::ranges::any_of(rules[transition].effects, is_one_way))) {
            analysis.reversible = false;
        }
    }
}

Analysis analyse_within(const Rules& rules, const Marking& initial, const ExplorationLimits& limits) {
    Analysis analysis{.invariants = place_invariants(rules, initial.size())};
    const ReachabilityGraph graph = explore(rules, initial, limits);
    analysis.states_seen = graph.markings.size();
    if (graph.complete) {
        decide_from_whole_graph(analysis, graph, rules, limits);
    } else {
        decide_from_partial_graph(analysis, graph, rules, initial);
    }
    return analysis;
}

Rules without_unread_places(Rules rules) {
    std::set<int> read;
    for (const Rule& rule : rules) {
        for (const Guard& guard : rule.guards) {
            read.insert(guard.place);
        }
    }
    for (Rule& rule : rules) {
        std::erase_if(rule.effects, [&](const Effect& effect) { return !read.contains(effect.place); });
    }
    return rules;
}

} // namespace

Analysis analyse(const Rules& rules, const Marking& initial, std::uint32_t max_states,
                 const std::function<void(std::uint32_t)>& progress) {
    constexpr std::size_t least_bytes = std::size_t{64} << 20U;
    const ExplorationLimits limits{max_states, std::max(analysis_bytes_per_state * max_states, least_bytes),
                                   progress};
    Analysis analysis = analyse_within(rules, initial, limits);
    // A place that no guard reads cannot affect which transitions fire, and the net may be bounded without
    // such places.
    if (const Rules rest = without_unread_places(rules);
        (!analysis.live || !analysis.deadlock) && rest != rules) {
        const Analysis simpler = analyse_within(rest, initial, limits);
        analysis.live = analysis.live ? analysis.live : simpler.live;
        analysis.deadlock = analysis.deadlock ? analysis.deadlock : simpler.deadlock;
    }
    return analysis;
}

} // namespace fernlight::petri
