#pragma once

#include "search/figure/guesses.hpp"

// The testing half of Liao and Shi's Algorithm 2: occurrences of a production are replaced by their heads,
// again and again. The sketch is never used up, since vectors may coincide.
namespace fernlight::search {

/// The generation trace: every vector that was met below one root, which is the first.
struct Trace {
    struct Node {
        Arrow arrow;
        int level = 0;
        int first_child = 0;     ///< 0 if it has none.
        int edge = Sketch::none; ///< If it is drawn.
        bool certain = true;     ///< False if rounding hides whether it has children.
    };

    std::vector<Node> nodes;
};

class Reducer {
public:
    /// `go_on` is asked now and then; once it says no, roots come out smaller than they might be.
    Reducer(const Sketch& sketch, const std::function<bool()>& go_on)
        : sketch_(&sketch), go_on_(&go_on), used_(sketch.edges().size()) {}

    /// An occurrence of the production that cannot be reduced further.
    struct Root {
        Guess guess;
        std::size_t edges = 0; ///< Counted as often as they are met.
    };

    /// The largest root that holds `guess`. It has no edges if the guess itself does not hold.
    Root root_above(const Guess& guess);

    /// Absent if the production does not derive what is drawn on that vector.
    std::optional<Trace> trace_of(const Production& production, const Arrow& root);

    /// Later roots may not have these edges.
    void use_up(const Trace& trace);
    bool is_used(int edge) const { return used_[edge]; }

private:
    /// Fills in the node at `index` and all below it, and counts their edges. `frame` is where it should be.
    std::optional<std::size_t> derive(const Production& production, std::size_t index,
                                      const rgs::Vector& frame);
    std::optional<std::size_t> derive_children(const Production& production, std::size_t index,
                                               const rgs::Vector& frame);
    std::optional<std::size_t> edges_under(const Production& production, const Arrow& arrow);
    Root climb(const Root& from);

    const Sketch* sketch_;
    const std::function<bool()>* go_on_;
    std::vector<bool> used_;
    std::vector<Trace::Node> nodes_;
};

} // namespace fernlight::search
