#include "search/figure/system_of_roots.hpp"

#include "models/lines/pattern.hpp"
#include "models/lines/tracer.hpp"
#include "search/figure/trace_language.hpp"

#include <algorithm>
#include <numeric>

namespace fernlight::search {
namespace {

/// Returns the link for each letter. If the links form a curve, they are in the curve's order. Otherwise
/// those on the base come first, and the others follow from left to right.
std::vector<int> letters_for(const Production& production, std::span<const rgs::Vector> links) {
    std::vector<int> letters(links.size());
    std::iota(letters.begin(), letters.end(), 0);
    if (const auto curve = as_curve(links); curve && !production.keeps_base) {
        std::ranges::transform(*curve, letters.begin(),
                               [](rgs::Step step) { return static_cast<int>(step.letter); });
        return letters;
    }
    std::ranges::sort(letters, {}, [&](int link) {
        const Point middle = links[link].segment.at(0.5);
        return lines::lies_on_base(links[link].segment) ? std::pair(0, middle.x) : std::pair(1, -middle.y);
    });
    letters.insert(letters.begin(), production.keeps_base ? 2 : 0, -1);
    return letters;
}

double max_error_of(const SegmentGraph& graph, std::span<const rgs::Vector> links, const Trace& trace) {
    std::vector<rgs::Vector> exact(trace.nodes.size(), vector_in(graph, trace.nodes.front().arrow));
    double farthest = 0;
    for (std::size_t i = 0; i < exact.size(); ++i) {
        const Trace::Node& node = trace.nodes[i];
        farthest = std::max({farthest, glm::distance(exact[i].segment.from, graph.at(node.arrow.from)),
                             glm::distance(exact[i].segment.to, graph.at(node.arrow.to))});
        for (std::size_t link = 0; link < links.size() && node.first_child != 0; ++link) {
            exact[node.first_child + link] = exact[i].to_parent(links[link]);
        }
    }
    return farthest;
}

/// Returns the level of the deepest edge that is long enough to trust, or of the longest edge if none is.
int depth_of(const SegmentGraph& graph, std::span<const Trace> traces) {
    std::pair<double, int> best;
    for (const Trace& trace : traces) {
        for (const Trace::Node& node : trace.nodes) {
            if (node.edge != SegmentGraph::none) {
                best = std::max(best, {std::min(graph.segment(node.edge).length() / graph.rounding_step(),
                                                ambiguous_length_steps),
                                       node.level});
            }
        }
    }
    return best.second;
}

/// Rewrites the system so that its first initiator vector is not mirrored. The figure stays the same.
void unmirror(rgs::System& system) {
    if (system.initiator.front().mirrored) {
        system.generator = bent(system.generator, -1);
        for (rgs::Vector& vector : system.initiator) {
            vector.mirrored = !vector.mirrored;
        }
    }
}

/// Koch's and Cesàro's curves can also be written as two equal vectors that are mirrored at every level. This
/// converts that form to the familiar one with four vectors, which is two such levels at once and needs no
/// mirroring.
void prefer_koch(LearnedSystem& found, double slack) {
    const std::vector<rgs::Vector>& pair = found.system.generator;
    const auto curve = as_curve(pair);
    if (pair.size() != 2 || !curve || found.depth % 2 != 0 || found.system.automaton.states() > 1 ||
        std::abs(pair[0].segment.length() - pair[1].segment.length()) > slack ||
        std::ranges::any_of(*curve,
                            [&](rgs::Step step) { return step.backward == pair[step.letter].mirrored; })) {
        return;
    }
    const lines::Derivation twice =
        rgs::Deriver({.generator = pair, .automaton = found.system.automaton}).derive(2);
    found.system.generator.clear();
    trace_all(lines::Tracer(twice, 0),
              [&](const lines::Stroke& stroke) { found.system.generator.push_back({stroke.segment}); });
    found.system.automaton = Automaton::universal(4);
    found.depth /= 2;
}

} // namespace

std::optional<LearnedSystem> system_of_roots(const SegmentGraph& graph, const Production& production,
                                             std::span<const Trace> traces) {
    constexpr double max_error_steps = 25;
    std::vector<rgs::Vector> links;
    links.reserve(production.links.size());
    for (const Arrow& link : production.links) {
        links.push_back(production.vector(link));
    }
    LearnedSystem found{{{}}};
    for (const Trace& trace : traces) {
        found.system.initiator.push_back(vector_in(graph, trace.nodes.front().arrow));
        found.error = std::max(found.error, max_error_of(graph, links, trace));
    }
    found.depth = depth_of(graph, traces);
    const std::vector<int> letters = letters_for(production, links);
    const std::optional<Automaton> language = language_of(traces, letters, found.depth);
    if (!language || found.error > max_error_steps * graph.rounding_step() || first_not_shrinking(links)) {
        return std::nullopt;
    }
    found.system.automaton = *language;
    for (const int link : letters) {
        const double half = 0.5 * static_cast<double>(found.system.generator.size());
        found.system.generator.push_back(link >= 0 ? links[link] : rgs::Vector{{{half, 0}, {half + 0.5, 0}}});
    }
    const double slack = 2 * graph.rounding_step() / found.system.initiator.front().segment.length();
    prefer_koch(found, 2 * slack);
    unmirror(found.system);
    for (rgs::Vector& vector : found.system.generator) {
        for (Point* end : {&vector.segment.from, &vector.segment.to}) {
            end->y = std::abs(end->y) < slack ? 0 : end->y;
        }
    }
    return found;
}

} // namespace fernlight::search
