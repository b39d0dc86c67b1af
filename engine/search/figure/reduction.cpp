#include "search/figure/reduction.hpp"

#include <algorithm>

namespace fernlight::search {

std::optional<std::size_t> Reducer::derive_children(const Production& production, std::size_t index,
                                                    const rgs::Vector& frame) {
    const Trace::Node node = nodes_[index];
    const std::optional<Fit> fit = production.fit_on(*graph_, node.arrow, frame, fit_tolerance_steps);
    if (!fit || (nodes_.size() % 1024 < production.links.size() && !(*should_continue_)())) {
        return std::nullopt;
    }
    const std::size_t first = nodes_.size();
    for (const Arrow& link : production.links) {
        nodes_.push_back({child_in(*fit, node.arrow.mirrored, link), node.level + 1});
    }
    std::size_t edges = 0;
    for (std::size_t i = 0; i < production.links.size(); ++i) {
        rgs::Vector child = frame.to_parent(production.vector(production.links[i]));
        const double length_steps = child.segment.length() / graph_->rounding_step();
        // Where vertices are dense, the nearest may be the wrong one, so it only partly corrects the
        // estimate.
        const Segment found = vector_in(*graph_, nodes_[first + i].arrow).segment;
        child.segment = {glm::mix(child.segment.from, found.from, 0.4),
                         glm::mix(child.segment.to, found.to, 0.4)};
        const bool shrinks = child.segment.length() < 0.998 * frame.segment.length();
        const std::optional<std::size_t> below = shrinks && length_steps >= noise_length_steps
                                                     ? derive(production, first + i, child)
                                                     : std::nullopt;
        if (!below && length_steps > ambiguous_length_steps) {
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
    int edge = graph_->edge_between(arrow.from, arrow.to);
    if (edge == SegmentGraph::none && !production.keeps_base) {
        if (const std::optional<std::size_t> edges = derive_children(production, index, frame);
            edges.value_or(0) > 0) {
            return edges;
        }
    }
    // Where vertices are dense, an end may have been matched to a neighbouring vertex.
    edge = edge == SegmentGraph::none ? graph_->edge_near(frame.segment) : edge;
    if (edge == SegmentGraph::none || used_[edge]) {
        return nodes_[index].first_child != 0 ? std::optional<std::size_t>(0) : std::nullopt;
    }
    nodes_.resize(nodes_[index].first_child != 0 ? nodes_[index].first_child : nodes_.size());
    nodes_[index].first_child = 0;
    double least_ratio = 1;
    for (const Arrow& link : production.links) {
        least_ratio = std::min(least_ratio, production.vector(link).segment.length());
    }
    nodes_[index].edge = edge;
    nodes_[index].certain =
        least_ratio * graph_->segment(edge).length() > noise_length_steps * graph_->rounding_step();
    return 1 + (production.keeps_base ? derive_children(production, index, frame).value_or(0) : 0);
}

std::optional<std::size_t> Reducer::edges_under(const Production& production, const Arrow& arrow) {
    nodes_.assign(1, {arrow});
    return vector_in(*graph_, arrow).segment.length() < noise_length_steps * graph_->rounding_step()
               ? 0
               : derive(production, 0, vector_in(*graph_, arrow));
}

std::optional<Trace> Reducer::trace_of(const Production& production, const Arrow& root) {
    return edges_under(production, root) ? std::optional(Trace{nodes_}) : std::nullopt;
}

Reducer::Root Reducer::climb(const Root& from) {
    const Production& production = from.hypothesis.production;
    Root best = from;
    for (const Arrow& link : production.links) {
        const auto parent =
            (*should_continue_)() ? production.parent_of(*graph_, from.hypothesis.head, link) : std::nullopt;
        const bool drawn =
            parent && graph_->edge_between(parent->first.from, parent->first.to) != SegmentGraph::none;
        if (!parent || drawn != production.keeps_base) {
            continue;
        }
        const bool mirrored = parent->first.mirrored;
        Root above{{production.measured(*graph_, parent->second, mirrored), parent->first},
                   from.edges + (drawn ? 1 : 0)};
        const bool has_siblings = std::ranges::all_of(production.links, [&](const Arrow& sibling) {
            const std::optional<std::size_t> edges =
                &sibling == &link
                    ? 0
                    : edges_under(above.hypothesis.production, child_in(parent->second, mirrored, sibling));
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

Reducer::Root Reducer::root_above(const Hypothesis& hypothesis) {
    const std::size_t edges = edges_under(hypothesis.production, hypothesis.head).value_or(0);
    return edges > 0 ? climb({hypothesis, edges}) : Root{hypothesis};
}

void Reducer::mark_used(const Trace& trace) {
    for (const Trace::Node& node : trace.nodes) {
        if (node.edge != SegmentGraph::none) {
            used_[node.edge] = true;
        }
    }
}

} // namespace fernlight::search
