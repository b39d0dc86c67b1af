#include "search/figure/production.hpp"

namespace fernlight::search {

std::optional<Fit> Production::fit_on(const SegmentGraph& graph, const Arrow& head, double slack) const {
    return fit_on(graph, head, vector_in(graph, head), slack);
}

std::optional<Fit> Production::fit_on(const SegmentGraph& graph, const Arrow& head, const rgs::Vector& frame,
                                      double slack) const {
    Fit fit{head.from, head.to};
    for (std::size_t i = 2; i < joints.size(); ++i) {
        const double lever = std::max(glm::length(joints[i]), 1.0);
        fit[i] = graph.vertex_near(frame.to_parent(joints[i]), slack * lever * graph.rounding_step());
        if (fit[i] == SegmentGraph::none) {
            return std::nullopt;
        }
    }
    return fit;
}

Production Production::measured(const SegmentGraph& graph, const Fit& fit, bool mirrored) const {
    const rgs::Vector frame = vector_in(graph, {fit[0], fit[1], mirrored});
    Production result = *this;
    for (std::size_t i = 2; i < joints.size(); ++i) {
        result.joints[i] = frame.to_local(graph.at(fit[i]));
    }
    return result;
}

std::optional<std::pair<Arrow, Fit>> Production::parent_of(const SegmentGraph& graph, const Arrow& child,
                                                           const Arrow& link) const {
    const rgs::Vector own = vector_in(graph, child);
    const rgs::Vector inner = vector(link);
    const double enlargement = 1 / inner.segment.length();
    const auto end_at = [&](int joint) {
        if (joint == link.from || joint == link.to) {
            return joint == link.from ? child.from : child.to;
        }
        return graph.vertex_near(own.to_parent(inner.to_local(joints[joint])),
                                 (2 + 3 * enlargement) * graph.rounding_step());
    };
    const int from = end_at(0);
    const Arrow parent{from, from == SegmentGraph::none ? from : end_at(1), child.mirrored != link.mirrored};
    if (parent.to == SegmentGraph::none ||
        vector_in(graph, parent).segment.length() <= own.segment.length()) {
        return std::nullopt;
    }
    const std::optional<Fit> fit = fit_on(graph, parent, 2 + 2 * enlargement);
    if (!fit || child_in(*fit, parent.mirrored, link) != child) {
        return std::nullopt;
    }
    return std::pair(parent, *fit);
}

} // namespace fernlight::search
