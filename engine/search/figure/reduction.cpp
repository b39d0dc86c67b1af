#include "search/figure/reduction.hpp"

#include <algorithm>

namespace fernlight::search {

std::optional<std::size_t> Reducer::derive_children(const Production& production, std::size_t index,
                                                    const rgs::Vector& frame) {
    const Trace::Node node = nodes_[index];
    const std::optional<Fit> fit = production.fit_on(*sketch_, node.arrow, frame, fitting_grains);
    if (!fit || (nodes_.size() % 1024 < production.links.size() && !(*go_on_)())) {
        return std::nullopt;
    }
    const std::size_t first = nodes_.size();
    for (const Arrow& link : production.links) {
        nodes_.push_back({child_in(*fit, node.arrow.mirrored, link), node.level + 1});
    }
    std::size_t edges = 0;
    for (std::size_t i = 0; i < production.links.size(); ++i) {
        rgs::Vector child = frame.carry(production.vector(production.links[i]));
        const double grains = child.segment.length() / sketch_->grain();
        // In a crowd the nearest vertex may be the wrong one, so it is trusted only in part.
        const Segment found = vector_in(*sketch_, nodes_[first + i].arrow).segment;
        child.segment = {glm::mix(child.segment.from, found.from, 0.4),
                         glm::mix(child.segment.to, found.to, 0.4)};
        const bool shrinks = child.segment.length() < 0.998 * frame.segment.length();
        const std::optional<std::size_t> below =
            shrinks && grains >= blurred_grains ? derive(production, first + i, child) : std::nullopt;
        if (!below && grains > crowded_grains) {
            nodes_.resize(first);
            return std::nullopt;
        }
        nodes_[first + i].certain = nodes_[first + i].certain && below;
        edges += below.value_or(0);
    }
    nodes_[index].first_child = static_cast<int>(first);
    return edges;
}

std::optional<std::size_t> Reducer::derive(const Production& production, std::size_t index,
                                           const rgs::Vector& frame) {
    const Arrow arrow = nodes_[index].arrow;
    int edge = sketch_->edge_between(arrow.from, arrow.to);
    if (edge == Sketch::none && !production.keeps_base) {
        if (const std::optional<std::size_t> edges = derive_children(production, index, frame);
            edges.value_or(0) > 0) {
            return edges;
        }
    }
    // In a crowd, an end may have been taken for its neighbour.
    edge = edge == Sketch::none ? sketch_->edge_near(frame.segment) : edge;
    if (edge == Sketch::none || used_[edge]) {
        return nodes_[index].first_child != 0 ? std::optional<std::size_t>(0) : std::nullopt;
    }
    nodes_.resize(nodes_[index].first_child != 0 ? nodes_[index].first_child : nodes_.size());
    nodes_[index].first_child = 0;
    double least_ratio = 1;
    for (const Arrow& link : production.links) {
        least_ratio = std::min(least_ratio, production.vector(link).segment.length());
    }
    nodes_[index].edge = edge;
    nodes_[index].certain = least_ratio * sketch_->segment(edge).length() > blurred_grains * sketch_->grain();
    return 1 + (production.keeps_base ? derive_children(production, index, frame).value_or(0) : 0);
}

std::optional<std::size_t> Reducer::edges_under(const Production& production, const Arrow& arrow) {
    nodes_.assign(1, {arrow});
    return vector_in(*sketch_, arrow).segment.length() < blurred_grains * sketch_->grain()
               ? 0
               : derive(production, 0, vector_in(*sketch_, arrow));
}

std::optional<Trace> Reducer::trace_of(const Production& production, const Arrow& root) {
    return edges_under(production, root) ? std::optional(Trace{nodes_}) : std::nullopt;
}

Reducer::Root Reducer::climb(const Root& from) {
    const Production& production = from.guess.production;
    Root best = from;
    for (const Arrow& link : production.links) {
        const auto parent =
            (*go_on_)() ? production.parent_of(*sketch_, from.guess.head, link) : std::nullopt;
        const bool drawn =
            parent && sketch_->edge_between(parent->first.from, parent->first.to) != Sketch::none;
        if (!parent || drawn != production.keeps_base) {
            continue;
        }
        const bool mirrored = parent->first.mirrored;
        Root above{{production.measured(*sketch_, parent->second, mirrored), parent->first},
                   from.edges + (drawn ? 1 : 0)};
        const bool has_siblings = std::ranges::all_of(production.links, [&](const Arrow& sibling) {
            const std::optional<std::size_t> edges =
                &sibling == &link
                    ? 0
                    : edges_under(above.guess.production, child_in(parent->second, mirrored, sibling));
            above.edges += edges.value_or(0);
            return edges.has_value();
        });
        if (has_siblings) {
            above = climb(above);
            best = above.edges > best.edges ? above : best;
        }
    }
    return best;
}

Reducer::Root Reducer::root_above(const Guess& guess) {
    const std::size_t edges = edges_under(guess.production, guess.head).value_or(0);
    return edges > 0 ? climb({guess, edges}) : Root{guess};
}

void Reducer::use_up(const Trace& trace) {
    for (const Trace::Node& node : trace.nodes) {
        if (node.edge != Sketch::none) {
            used_[node.edge] = true;
        }
    }
}

} // namespace fernlight::search
