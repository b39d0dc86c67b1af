#include "scene/petri/net_facts.hpp"

#include "core/log.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "models/petri/net_text.hpp"
#include "platform/interrupt.hpp"
#include "scene/petri/keys.hpp"

#include <fmt/core.h>

#include <cmath>

namespace fernlight {
namespace {

Value invariant_facts(const petri::MarkedNet& marked, const petri::Invariant& invariant) {
    Value::Table weights;
    std::string sum;
    double tokens = 0;
    for (std::size_t place = 0; place < invariant.size(); ++place) {
        if (const std::int64_t weight = invariant[place]; weight != 0) {
            const std::string& name = marked.net.places[place].name;
            weights.emplace_back(name, weight);
            sum += fmt::format("{}{}{}", sum.empty() ? "" : " + ",
                               weight > 1 ? fmt::format("{} ", weight) : "", petri::quoted_if_needed(name));
            tokens += static_cast<double>(weight) * marked.marking[place];
        }
    }
    return Value::Table{
        {"text", fmt::format("{} = {}", sum, tokens)}, {"weights", weights}, {"tokens", tokens}};
}

} // namespace

Value::Table facts_of(const petri::MarkedNet& marked, const petri::Analysis& analysis) {
    const auto verdict = [](std::optional<bool> holds) { return holds ? Value(*holds) : Value(); };
    const auto count = [&](std::optional<std::int64_t> number) {
        const Value otherwise = analysis.bounded.value_or(true) ? Value() : Value(HUGE_VAL);
        return number ? Value(*number) : otherwise;
    };
    Value invariants;
    if (analysis.invariants) {
        Value::List all;
        for (const petri::Invariant& invariant : *analysis.invariants) {
            all.push_back(invariant_facts(marked, invariant));
        }
        invariants = std::move(all);
    }
    return {{"places", marked.net.places.size()},
            {"transitions", marked.net.transitions.size()},
            {"arcs", marked.net.arcs.size()},
            {"marking", value_from_marking(marked.net, marked.marking)},
            {"states", count(analysis.states)},
            {"edges", count(analysis.edges)},
            {"max_tokens_in_place", count(analysis.most_in_place)},
            {"max_tokens_per_marking", count(analysis.most_in_marking)},
            {"deadlock", verdict(analysis.deadlock)},
            {"bounded", verdict(analysis.bounded)},
            {"live", verdict(analysis.live)},
            {"reversible", verdict(analysis.reversible)},
            {"states_seen", analysis.states_seen},
            {"invariants", invariants}};
}

Value::Table net_facts(const NetSource& source, const Settings& settings, double time) {
    const petri::MarkedNet marked{source.net(), source.initial_marking(settings, time)};
    Stopwatch since_report;
    const auto report = [&](std::uint32_t states) {
        stop_if_interrupted();
        if (since_report.seconds() > 3) {
            since_report.lap();
            log::info(fmt::format("analysing: {} markings so far", short_count(states)));
        }
    };
    return facts_of(
        marked,
        petri::analyse(petri::rules_of(marked.net, source.variables_at(settings, time)), marked.marking,
                       static_cast<std::uint32_t>(settings.integer(keys::analysis.max_states)), report));
}

} // namespace fernlight
