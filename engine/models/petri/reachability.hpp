#pragma once

#include "models/petri/marking_set.hpp"

#include <deque>
#include <functional>

// The reachability graph, breadth first. A marking that strictly covers one on the path to it, in places that
// no guard holds down, can be pumped for ever (Karp and Miller); every unbounded net without inhibitors has
// one.
namespace fernlight::petri {

struct ExplorationLimits {
    std::uint32_t states = 0;
    std::size_t bytes = 0;
    /// Called now and then with the number of states; it may throw to stop.
    std::function<void(std::uint32_t)> progress;
};

struct ReachabilityGraph {
    MarkingSet markings; ///< The initial marking is number 0.
    /// The edges of state s are `targets[first_edge[s]]` up to `targets[first_edge[s + 1]]`.
    std::vector<std::uint32_t> first_edge{0};
    std::deque<std::uint32_t> targets;

    bool complete = false;
    bool unbounded = false; ///< Proved. The search goes on for a while after that, for a deadlock.
    bool has_deadlock = false;
    std::vector<bool> fired; ///< For each transition.
    Tokens most_in_place = 0;
    std::int64_t most_in_marking = 0;
};

ReachabilityGraph explore(const Rules& rules, const Marking& initial, const ExplorationLimits& limits);

/// Calls `visit` with the states of each strongly connected component that no edge leaves. The graph must be
/// complete.
void for_each_final_component(const ReachabilityGraph& graph, const ExplorationLimits& limits,
                              const std::function<void(std::span<const std::uint32_t>)>& visit);

} // namespace fernlight::petri
