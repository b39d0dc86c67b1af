#include "models/petri/state_graph.hpp"

#include "models/ifs/coloring.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace fernlight::petri {
namespace {

struct Disc {
    glm::dvec3 center{0};
    double radius = 0;
};

/// Returns a disc that every map takes into itself. The maps must be contracting similarities.
Disc invariant_disc(const Ifs& maps) {
    Disc disc;
    for (int round = 0; round < 64; ++round) {
        glm::dvec3 mean(0);
        for (const Map& map : maps.maps) {
            mean += map.transform(disc.center) / static_cast<double>(maps.maps.size());
        }
        disc.center = mean;
    }
    for (const Map& map : maps.maps) {
        const double step = glm::distance(map.transform(disc.center), disc.center);
        disc.radius = std::max(disc.radius, step / (1 - glm::length(map.transform.linear[0])));
    }
    return disc;
}

struct Sequence {
    Piece piece;
    int state = 0;     ///< The state in which the sequence starts.
    double memory = 1; ///< The product of its maps' colour memories.
    Disc footprint;    ///< In pixels.
};

class StatePieceFinder {
public:
    StatePieceFinder(const StateGraph& graph, const Ifs& maps, double transition_share,
                     const Viewport& viewport)
        : graph_(&graph), maps_(&maps), transition_share_(transition_share), viewport_(viewport),
          bounds_(invariant_disc(maps)), entries_(graph.size()) {
        for (int state = 0; state < std::ssize(graph); ++state) {
            keep_if_visible({{viewport.pixel_from_world}, state}, sequences_);
            for (const Exit& exit : graph[state]) {
                entries_[exit.target].emplace_back(state, exit);
            }
        }
    }

    /// Lengthens all sequences together, so that each state's masses still sum to 1.
    std::vector<Sequence> cut() && {
        constexpr std::size_t max_tried = 100000;
        for (std::size_t tried = 0; tried < max_tried && worth_lengthening();) {
            std::vector<Sequence> longer;
            for (const Sequence& sequence : sequences_) {
                lengthen(sequence, longer);
                tried += entries_[sequence.state].size();
                if (longer.size() > max_graph_pieces) {
                    return std::move(sequences_);
                }
            }
            sequences_ = std::move(longer);
        }
        return std::move(sequences_);
    }

private:
    bool worth_lengthening() const {
        const Size size = viewport_.size;
        // Beyond a certain count, more pieces only leave the faint ones with too few walkers.
        const double largest =
            sequences_.size() < 64 * graph_->size() ? 64 : std::hypot(size.width, size.height) / 4;
        return std::ranges::any_of(sequences_, [&](const Sequence& sequence) {
            return sequence.footprint.radius > largest || sequence.memory > viewport_.span;
        });
    }

    void keep_if_visible(Sequence sequence, std::vector<Sequence>& kept) const {
        const glm::dmat4& matrix = sequence.piece.pixel_from_world;
        const glm::dvec2 center = matrix * glm::dvec4(bounds_.center, 1);
        sequence.footprint = {{center, 0}, glm::length(matrix[0]) * bounds_.radius};
        const glm::dvec2 nearest =
            glm::clamp(center, glm::dvec2(0), glm::dvec2(viewport_.size.width, viewport_.size.height));
        if (glm::distance(center, nearest) <= sequence.footprint.radius + viewport_.margin) {
            kept.push_back(sequence);
        }
    }

    /// Prepends each firing that can come before `parent`, and keeps the visible results.
    void lengthen(const Sequence& parent, std::vector<Sequence>& kept) const {
        for (const auto& [state, exit] : entries_[parent.state]) {
            const Map& map = maps_->maps[exit.transition];
            Sequence child{parent.piece, state, parent.memory * color_memory(map, 2)};
            child.piece.pixel_from_world = parent.piece.pixel_from_world * map.transform.matrix();
            child.piece.mass /= static_cast<double>((*graph_)[state].size());
            child.piece.color_gain = std::min(child.memory / viewport_.span, 1.0);
            child.piece.color_base += (parent.piece.color_gain - child.piece.color_gain) *
                                      std::lerp(exit.color, map.color, transition_share_);
            keep_if_visible(child, kept);
        }
    }

    const StateGraph* graph_;
    const Ifs* maps_;
    double transition_share_;
    Viewport viewport_;
    Disc bounds_;
    /// The edges into each state, with their source states.
    std::vector<std::vector<std::pair<int, Exit>>> entries_;
    std::vector<Sequence> sequences_;
};

} // namespace

std::optional<StateGraph> small_state_graph(const Rules& rules, const Marking& initial,
                                            const std::function<double(const Marking&)>& color_of) {
    std::vector<Marking> markings{initial};
    std::map<Marking, int> numbers{{initial, 0}};
    StateGraph graph;
    for (std::size_t all_exits = 0; graph.size() < markings.size();) {
        const Marking from = markings[graph.size()];
        std::vector<Exit>& exits = graph.emplace_back();
        for (const int transition : enabled_in(rules, from)) {
            Marking after = from;
            if (!rules[transition].fire(after)) {
                return std::nullopt;
            }
            const Marking& next = enabled_in(rules, after).empty() ? initial : after;
            const auto [known, is_new] = numbers.try_emplace(next, static_cast<int>(markings.size()));
            if (is_new) {
                markings.push_back(next);
            }
            exits.push_back({transition, known->second, color_of(after)});
        }
        all_exits += exits.size();
        if (markings.size() > max_graph_states || all_exits > max_graph_exits ||
            exits.size() > max_exits_of_a_state) {
            return std::nullopt;
        }
    }
    return graph;
}

std::vector<std::vector<Piece>> cut_by_state(const StateGraph& graph, const Ifs& maps,
                                             double transition_share, const Viewport& viewport) {
    std::vector<Sequence> sequences = StatePieceFinder(graph, maps, transition_share, viewport).cut();
    std::ranges::stable_sort(sequences, {},
                             [](const Sequence& sequence) { return sequence.footprint.center.y; });
    std::vector<std::vector<Piece>> pieces(graph.size());
    for (const Sequence& sequence : sequences) {
        pieces[sequence.state].push_back(sequence.piece);
    }
    return pieces;
}

} // namespace fernlight::petri
