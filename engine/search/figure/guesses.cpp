#include "search/figure/guesses.hpp"

#include <algorithm>

namespace fernlight::search {
namespace {

/// Edges that are likely to be of the last level, long enough to measure, and at the rim, where no other part
/// of the figure lies over them.
std::vector<int> seed_edges(const Sketch& sketch) {
    std::vector<std::pair<double, int>> by_length;
    for (int edge = 0; edge < std::ssize(sketch.edges()); ++edge) {
        if (const double length = sketch.segment(edge).length();
            length > 2 * blurred_grains * sketch.grain()) {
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
                                         return glm::dot(way, sketch.segment(one.second).at(0.5));
                                     })
                ->second);
    };
    add_outermost(by_length.front().first - 3 * sketch.grain(), 10);
    for (const double degrees : {10, 100, 190, 280}) {
        add_outermost(0, degrees);
    }
    for (const double share : {0.02, 0.1, 0.2, 0.35, 0.5, 0.75, 0.9, 1.0}) {
        add(by_length[static_cast<std::size_t>(share * static_cast<double>(by_length.size() - 1))].second);
    }
    return seeds;
}

class Guesser {
public:
    Guesser(const Sketch& sketch, const std::function<bool()>& go_on,
            const std::function<bool(const Guess&)>& take)
        : sketch_(&sketch), go_on_(&go_on), take_(&take), seeds_(seed_edges(sketch)) {}

    /// Where a figure does not touch itself, only the ends of a pattern's head have other edges. That is
    /// nearly always so somewhere, and makes the search short; so the other patterns come later.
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

    /// Meets each connected set of edges once: an edge that was passed over is never taken later.
    void grow(std::vector<int> pattern, std::vector<int> open, const std::vector<int>& seen) {
        if (pattern.size() == size_) {
            --patterns_left_;
            sketch_->add_work(size_);
            try_heads(pattern);
            stopped_ = stopped_ || !(*go_on_)();
            return;
        }
        constexpr std::size_t most_neighbours = 12;
        pattern.push_back(0);
        while (!open.empty() && !stopped_ && patterns_left_ > 0) {
            pattern.back() = open.back();
            open.pop_back();
            std::vector<int> wider = open;
            std::vector<int> known = seen;
            for (const int vertex : sketch_->edges()[pattern.back()]) {
                const std::span<const int> around = sketch_->edges_at(vertex);
                for (const int edge : around.first(std::min(around.size(), most_neighbours))) {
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
            ends.insert(ends.end(), sketch_->edges()[edge].begin(), sketch_->edges()[edge].end());
        }
        std::ranges::sort(ends);
        std::vector<int> vertices;
        std::ranges::unique_copy(ends, std::back_inserter(vertices));
        const auto is_open = [&](int vertex) {
            return std::ssize(sketch_->edges_at(vertex)) > std::ranges::count(ends, vertex) ? 1 : 0;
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
        const bool keeps_base = std::erase(pattern, sketch_->edge_between(head.from, head.to)) > 0;
        const double length = vector_in(*sketch_, head).segment.length();
        double along = 0;
        double across = 0;
        for (const int vertex : vertices) {
            const Point joint = vector_in(*sketch_, head).within(sketch_->at(vertex));
            along += joint.x - 0.5;
            across = std::max(across, std::abs(joint.y) * length);
        }
        if (across < 2 * sketch_->grain() ||
            std::ranges::any_of(
                pattern, [&](int edge) { return sketch_->segment(edge).length() > 0.995 * length; })) {
            return;
        }
        head = head.posed(along < 0 ? 2 : 0); // A tree grows from its foot.
        const Production production = production_of(pattern, head, keeps_base);
        for (std::size_t link = 0; link < production.links.size(); ++link) {
            for (int pose = 0; pose < 4 && !stopped_; ++pose) {
                if (const auto parent =
                        production.parent_of(*sketch_, head, production.links[link].posed(pose))) {
                    direct_links(production.measured(*sketch_, parent->second, parent->first.mirrored),
                                 *parent, link, pose);
                }
            }
        }
        stopped_ = stopped_ || !(*go_on_)();
    }

    /// Its links lead away from the head's start, the nearest first.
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
                if (std::ranges::count(sketch_->edges()[edge], from) > 0) {
                    std::erase(pattern, edge);
                    reached.push_back(sketch_->edges()[edge][0] + sketch_->edges()[edge][1] - from);
                    production.links.push_back({joint_of(from), joint_of(reached.back())});
                }
            }
        }
        for (const int vertex : vertices) {
            production.joints.push_back(vector_in(*sketch_, head).within(sketch_->at(vertex)));
        }
        production.joints[1] = {1, 0};
        return production;
    }

    /// The poses in which the pattern lies on a link. One that is left as it is, or too small to see, may be
    /// in any.
    std::vector<int> poses_on(const Production& production, const Arrow& child) const {
        const bool blurred =
            vector_in(*sketch_, child).segment.length() < 3 * blurred_grains * sketch_->grain();
        const bool drawn = sketch_->edge_between(child.from, child.to) != Sketch::none;
        std::vector<int> poses;
        for (int pose = 0; pose < 4 && !blurred && drawn == production.keeps_base; ++pose) {
            if (production.fit_on(*sketch_, child.posed(pose), fitting_grains)) {
                poses.push_back(pose);
            }
        }
        return poses.empty() && (blurred || drawn) ? std::vector{0, 1, 2, 3} : poses;
    }

    void direct_links(const Production& production, const std::pair<Arrow, Fit>& parent,
                      std::size_t known_link, int known_pose) {
        std::vector<std::vector<int>> choices;
        for (const Arrow& link : production.links) {
            choices.push_back(
                choices.size() == known_link
                    ? std::vector{known_pose}
                    : poses_on(production, child_in(parent.second, parent.first.mirrored, link)));
            if (choices.back().empty()) {
                return;
            }
        }
        for (std::vector<std::size_t> taken(choices.size()); !stopped_;) {
            Guess guess{production, parent.first};
            for (std::size_t i = 0; i < taken.size(); ++i) {
                guess.production.links[i] = production.links[i].posed(choices[i][taken[i]]);
            }
            stopped_ = !(*take_)(guess) || !(*go_on_)();
            std::size_t digit = 0;
            for (; digit < taken.size() && ++taken[digit] == choices[digit].size(); ++digit) {
                taken[digit] = 0;
            }
            if (digit == taken.size()) {
                return;
            }
        }
    }

    const Sketch* sketch_;
    const std::function<bool()>* go_on_;
    const std::function<bool(const Guess&)>* take_;
    std::vector<int> seeds_;
    std::size_t size_ = 0;
    bool touching_ = false;
    int patterns_left_ = 0;
    bool stopped_ = false;
};

} // namespace

void make_guesses(const Sketch& sketch, const std::function<bool()>& go_on,
                  const std::function<bool(const Guess&)>& take) {
    Guesser(sketch, go_on, take).run();
}

} // namespace fernlight::search
