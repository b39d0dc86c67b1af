#include "search/figure/hypotheses.hpp"

#include <algorithm>

namespace fernlight::search {
namespace {

/// Returns edges that probably belong to the last level, are long enough to measure, and lie on the outside
/// of the figure, where no other part overlaps them.
std::vector<int> seed_edges(const SegmentGraph& graph) {
    std::vector<std::pair<double, int>> by_length;
    for (int edge = 0; edge < std::ssize(graph.edges()); ++edge) {
        if (const double length = graph.segment(edge).length();
            length > 2 * noise_length_steps * graph.rounding_step()) {
            by_length.emplace_back(length, edge);
        }
    }
    if (by_length.empty()) {
        return {};
    }
    std::ranges::sort(by_length, std::greater());
    std::vector<int> seeds;
    const auto add = [&](int edge) {
        if (std::ranges::find(seeds, edge) == seeds.end()) {
            seeds.push_back(edge);
        }
    };
    const auto add_outermost = [&](double least_length, double degrees) {
        const auto end = std::ranges::partition_point(
            by_length, [&](const auto& one) { return one.first >= least_length; });
        add(std::ranges::max_element(by_length.begin(), end, {},
                                     [&, way = direction(degrees)](const auto& one) {
                                         return glm::dot(way, graph.segment(one.second).at(0.5));
                                     })
                ->second);
    };
    add_outermost(by_length.front().first - 3 * graph.rounding_step(), 10);
    for (const double degrees : {10, 100, 190, 280}) {
        add_outermost(0, degrees);
    }
    for (const double share : {0.02, 0.1, 0.2, 0.35, 0.5, 0.75, 0.9, 1.0}) {
        add(by_length[static_cast<std::size_t>(share * static_cast<double>(by_length.size() - 1))].second);
    }
    return seeds;
}

class HypothesisGenerator {
public:
    HypothesisGenerator(const SegmentGraph& graph, const std::function<bool()>& should_continue,
                        const std::function<bool(const Hypothesis&)>& visit)
        : graph_(&graph), should_continue_(&should_continue), visit_(&visit), seeds_(seed_edges(graph)) {}

    /// Where a figure does not touch itself, other edges meet a pattern only at the ends of its head. Nearly
    /// every figure has such a place, and searching there is fast. So patterns that touch other edges are
    /// tried later.
    void run() {
        for (std::size_t size = 2; size <= max_links; ++size) {
            sweep(size, false);
            if (size <= 3) {
                sweep(size, true);
            }
        }
        for (std::size_t size = 4; size <= max_links; ++size) {
            sweep(size, true);
        }
    }

private:
    void sweep(std::size_t size, bool touching) {
        size_ = size;
        touching_ = touching;
        for (const int seed : seeds_) {
            patterns_left_ = size <= 6 ? 20000 : 3000;
            grow({}, {seed}, {seed});
        }
    }

    /// Enumerates each connected set of edges once: an edge that was skipped is never added later.
    void grow(std::vector<int> pattern, std::vector<int> open, const std::vector<int>& seen) {
        if (pattern.size() == size_) {
            --patterns_left_;
            graph_->add_work(size_);
            try_heads(pattern);
            stopped_ = stopped_ || !(*should_continue_)();
            return;
        }
        constexpr std::size_t max_neighbours = 12;
        pattern.push_back(0);
        while (!open.empty() && !stopped_ && patterns_left_ > 0) {
            pattern.back() = open.back();
            open.pop_back();
            std::vector<int> wider = open;
            std::vector<int> known = seen;
            for (const int vertex : graph_->edges()[pattern.back()]) {
                const std::span<const int> around = graph_->edges_at(vertex);
                for (const int edge : around.first(std::min(around.size(), max_neighbours))) {
                    if (std::ranges::find(known, edge) == known.end()) {
                        known.push_back(edge);
                        wider.push_back(edge);
                    }
                }
            }
            grow(pattern, std::move(wider), known);
        }
    }

    void try_heads(const std::vector<int>& pattern) {
        std::vector<int> ends;
        for (const int edge : pattern) {
            ends.insert(ends.end(), graph_->edges()[edge].begin(), graph_->edges()[edge].end());
        }
        std::ranges::sort(ends);
        std::vector<int> vertices;
        std::ranges::unique_copy(ends, std::back_inserter(vertices));
        const auto is_open = [&](int vertex) {
            return std::ssize(graph_->edges_at(vertex)) > std::ranges::count(ends, vertex) ? 1 : 0;
        };
        const auto open = std::ranges::count_if(vertices, [&](int vertex) { return is_open(vertex) == 1; });
        for (std::size_t a = 0; a < vertices.size() && (touching_ || open <= 2); ++a) {
            for (std::size_t b = a + 1; b < vertices.size() && !stopped_; ++b) {
                if ((is_open(vertices[a]) + is_open(vertices[b]) < open) == touching_) {
                    try_head(pattern, vertices, {vertices[a], vertices[b]});
                }
            }
        }
    }

    void try_head(std::vector<int> pattern, const std::vector<int>& vertices, Arrow head) {
        const bool keeps_base = std::erase(pattern, graph_->edge_between(head.from, head.to)) > 0;
        const double length = vector_in(*graph_, head).segment.length();
        double along = 0;
        double across = 0;
        for (const int vertex : vertices) {
            const Point joint = vector_in(*graph_, head).to_local(graph_->at(vertex));
            along += joint.x - 0.5;
            across = std::max(across, std::abs(joint.y) * length);
        }
        if (across < 2 * graph_->rounding_step() ||
            std::ranges::any_of(
                pattern, [&](int edge) { return graph_->segment(edge).length() > 0.995 * length; })) {
            return;
        }
        // Directs the head from a tree's trunk toward its branches.
        head = head.oriented(along < 0 ? 2 : 0);
        const Production production = production_of(pattern, head, keeps_base);
        for (std::size_t link = 0; link < production.links.size(); ++link) {
            for (int orientation = 0; orientation < 4 && !stopped_; ++orientation) {
                if (const auto parent =
                        production.parent_of(*graph_, head, production.links[link].oriented(orientation))) {
                    direct_links(production.measured(*graph_, parent->second, parent->first.mirrored),
                                 *parent, link, orientation);
                }
            }
        }
        stopped_ = stopped_ || !(*should_continue_)();
    }

    /// The links are directed away from the head's start, and listed breadth first.
    Production production_of(std::vector<int> pattern, const Arrow& head, bool keeps_base) const {
        std::vector<int> vertices{head.from, head.to};
        const auto joint_of = [&](int vertex) {
            if (std::ranges::find(vertices, vertex) == vertices.end()) {
                vertices.push_back(vertex);
            }
            return static_cast<int>(std::ranges::find(vertices, vertex) - vertices.begin());
        };
        Production production{{}, {}, keeps_base};
        std::vector<int> reached(vertices.begin(), vertices.begin() + (keeps_base ? 2 : 1));
        for (std::size_t i = 0; i < reached.size(); ++i) {
            const int from = reached[i];
            for (const int edge : std::vector(pattern)) {
                if (std::ranges::count(graph_->edges()[edge], from) > 0) {
                    std::erase(pattern, edge);
                    reached.push_back(graph_->edges()[edge][0] + graph_->edges()[edge][1] - from);
                    production.links.push_back({joint_of(from), joint_of(reached.back())});
                }
            }
        }
        for (const int vertex : vertices) {
            production.joints.push_back(vector_in(*graph_, head).to_local(graph_->at(vertex)));
        }
        production.joints[1] = {1, 0};
        return production;
    }

    /// Returns the orientations in which the pattern fits on `child`. A child that is not replaced, or is too
    /// small to measure, allows all four.
    std::vector<int> orientations_on(const Production& production, const Arrow& child) const {
        const bool is_noise =
            vector_in(*graph_, child).segment.length() < 3 * noise_length_steps * graph_->rounding_step();
        const bool drawn = graph_->edge_between(child.from, child.to) != SegmentGraph::none;
        std::vector<int> orientations;
        for (int orientation = 0; orientation < 4 && !is_noise && drawn == production.keeps_base;
             ++orientation) {
            if (production.fit_on(*graph_, child.oriented(orientation), fit_tolerance_steps)) {
                orientations.push_back(orientation);
            }
        }
        return orientations.empty() && (is_noise || drawn) ? std::vector{0, 1, 2, 3} : orientations;
    }

    void direct_links(const Production& production, const std::pair<Arrow, Fit>& parent,
                      std::size_t known_link, int known_orientation) {
        std::vector<std::vector<int>> choices;
        for (const Arrow& link : production.links) {
            choices.push_back(
                choices.size() == known_link
                    ? std::vector{known_orientation}
                    : orientations_on(production, child_in(parent.second, parent.first.mirrored, link)));
            if (choices.back().empty()) {
                return;
            }
        }
        for (std::vector<std::size_t> taken(choices.size()); !stopped_;) {
            Hypothesis hypothesis{production, parent.first};
            for (std::size_t i = 0; i < taken.size(); ++i) {
                hypothesis.production.links[i] = production.links[i].oriented(choices[i][taken[i]]);
            }
            stopped_ = !(*visit_)(hypothesis) || !(*should_continue_)();
            std::size_t digit = 0;
            for (; digit < taken.size() && ++taken[digit] == choices[digit].size(); ++digit) {
                taken[digit] = 0;
            }
            if (digit == taken.size()) {
                return;
            }
        }
    }

    const SegmentGraph* graph_;
    const std::function<bool()>* should_continue_;
    const std::function<bool(const Hypothesis&)>* visit_;
    std::vector<int> seeds_;
    std::size_t size_ = 0;
    bool touching_ = false;
    int patterns_left_ = 0;
    bool stopped_ = false;
};

} // namespace

void generate_hypotheses(const SegmentGraph& graph, const std::function<bool()>& should_continue,
                         const std::function<bool(const Hypothesis&)>& visit) {
    HypothesisGenerator(graph, should_continue, visit).run();
}

} // namespace fernlight::search
