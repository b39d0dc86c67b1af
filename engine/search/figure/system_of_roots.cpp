#include "search/figure/system_of_roots.hpp"

#include "models/lines/pattern.hpp"
#include "models/lines/tracer.hpp"
#include "search/figure/trace_language.hpp"

#include <algorithm>
#include <numeric>

namespace fernlight::search {
namespace {

/// Along the curve if they make one; otherwise those on the base, and then the others from left to right.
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

double stray_of(const Sketch& sketch, std::span<const rgs::Vector> links, const Trace& trace) {
    std::vector<rgs::Vector> exact(trace.nodes.size(), vector_in(sketch, trace.nodes.front().arrow));
    double farthest = 0;
    for (std::size_t i = 0; i < exact.size(); ++i) {
        const Trace::Node& node = trace.nodes[i];
        farthest = std::max({farthest, glm::distance(exact[i].segment.from, sketch.at(node.arrow.from)),
                             glm::distance(exact[i].segment.to, sketch.at(node.arrow.to))});
        for (std::size_t link = 0; link < links.size() && node.first_child != 0; ++link) {
            exact[node.first_child + link] = exact[i].carry(links[link]);
        }
    }
    return farthest;
}

/// That of the deepest edge that can be trusted, or else of the longest.
int depth_of(const Sketch& sketch, std::span<const Trace> traces) {
    std::pair<double, int> best;
    for (const Trace& trace : traces) {
        for (const Trace::Node& node : trace.nodes) {
            if (node.edge != Sketch::none) {
                best = std::max(
                    best, {std::min(sketch.segment(node.edge).length() / sketch.grain(), crowded_grains),
                           node.level});
            }
        }
    }
    return best.second;
}

/// The same figure, with a first vector that is not mirrored.
void unmirror(rgs::System& system) {
    if (system.initiator.front().mirrored) {
        system.generator = bent(system.generator, -1);
        for (rgs::Vector& vector : system.initiator) {
            vector.mirrored = !vector.mirrored;
        }
    }
}

/// Koch's curve and Cesàro's are also two equal vectors that are flipped at every level. People know them by
/// two such levels at once, which need no flipping.
void prefer_koch(Recovered& found, double slack) {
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

std::optional<Recovered> system_of_roots(const Sketch& sketch, const Production& production,
                                         std::span<const Trace> traces) {
    constexpr double most_stray_grains = 25;
    std::vector<rgs::Vector> links;
    links.reserve(production.links.size());
    for (const Arrow& link : production.links) {
        links.push_back(production.vector(link));
    }
    Recovered found{{{}}};
    for (const Trace& trace : traces) {
        found.system.initiator.push_back(vector_in(sketch, trace.nodes.front().arrow));
        found.error = std::max(found.error, stray_of(sketch, links, trace));
    }
    found.depth = depth_of(sketch, traces);
    const std::vector<int> letters = letters_for(production, links);
    const std::optional<Automaton> language = language_of(traces, letters, found.depth);
    if (!language || found.error > most_stray_grains * sketch.grain() || first_not_shrinking(links)) {
        return std::nullopt;
    }
    found.system.automaton = *language;
    for (const int link : letters) {
        const double half = 0.5 * static_cast<double>(found.system.generator.size());
        found.system.generator.push_back(link >= 0 ? links[link] : rgs::Vector{{{half, 0}, {half + 0.5, 0}}});
    }
    const double slack = 2 * sketch.grain() / found.system.initiator.front().segment.length();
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
