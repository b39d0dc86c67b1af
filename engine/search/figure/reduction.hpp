#pragma once

#include "search/figure/hypotheses.hpp"

// The testing half of Liao and Shi's Algorithm 2: occurrences of a production are repeatedly replaced by
// their heads. Edges are never removed from the drawing, because several vectors may coincide.
namespace fernlight::search {

/// The generation trace: a root, which is the first node, and every vector derived from it.
struct Trace {
    struct Node {
        Arrow arrow;
        int level = 0;
        int first_child = 0;           ///< 0 if the node has no children.
        int edge = SegmentGraph::none; ///< The drawing's edge, if the vector is drawn.
        bool certain = true;           ///< False if rounding hides whether the node has children.
    };

    std::vector<Node> nodes;
};

class Reducer {
public:
    /// `should_continue` is called periodically. Once it returns false, the roots found may be smaller than
    /// the true ones.
    Reducer(const SegmentGraph& graph, const std::function<bool()>& should_continue)
        : graph_(&graph), should_continue_(&should_continue), used_(graph.edges().size()) {}

    /// An occurrence of the production that cannot be reduced further.
    struct Root {
        Hypothesis hypothesis;
        std::size_t edges = 0; ///< An edge is counted each time that it is derived.
    };

    /// Returns the largest root that contains `hypothesis`. The root has no edges if the hypothesis itself
    /// does not match the drawing.
    Root root_above(const Hypothesis& hypothesis);

    /// Returns nothing if the production does not derive what is drawn on `root`.
    std::optional<Trace> trace_of(const Production& production, const Arrow& root);

    /// Marks the trace's edges as used, so that later roots cannot contain them.
    void mark_used(const Trace& trace);
    bool is_used(int edge) const { return used_[edge]; }

private:
    /// Fills in the node at `index` and all its descendants, and returns the number of their edges. `frame`
    /// is the node's expected position.
    std::optional<std::size_t> derive(const Production& production, std::size_t index,
                                      const rgs::Vector& frame);
    std::optional<std::size_t> derive_children(const Production& production, std::size_t index,
                                               const rgs::Vector& frame);
    std::optional<std::size_t> edges_under(const Production& production, const Arrow& arrow);
    Root climb(const Root& from);

    const SegmentGraph* graph_;
    const std::function<bool()>* should_continue_;
    std::vector<bool> used_;
    std::vector<Trace::Node> nodes_;
};

} // namespace fernlight::search
