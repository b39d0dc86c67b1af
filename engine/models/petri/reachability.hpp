#pragma once

#include "models/petri/marking_set.hpp"

#include <deque>
#include <functional>

// Builds the reachability graph, breadth first. The net is unbounded if a marking strictly covers one on the
// path to it, with extra tokens only in places that cannot disable a transition: the firings between the two
// can then repeat for ever (Karp and Miller). Every unbounded net without inhibitors has such a pair.
namespace fernlight::petri {

struct ExplorationLimits {
    std::uint32_t states = 0;
    std::size_t bytes = 0;
    /// Called periodically with the number of states. It may throw to cancel.
    std::function<void(std::uint32_t)> progress;
};

struct ReachabilityGraph {
    MarkingSet markings; ///< The initial marking is number 0.
    /// The edges of state s are `targets[first_edge[s]]` up to `targets[first_edge[s + 1]]`.
    std::vector<std::uint32_t> first_edge{0};
    std::deque<std::uint32_t> targets;

    bool complete = false;
    /// True once proved. The search then continues for a while, to look for a deadlock.
    bool unbounded = false;
    bool has_deadlock = false;
    std::vector<bool> fired; ///< For each transition, whether it has fired.
    Tokens most_in_place = 0;
    std::int64_t most_in_marking = 0;
};

ReachabilityGraph explore(const Rules& rules, const Marking& initial, const ExplorationLimits& limits);

/// Calls `visit` with the states of each strongly connected component that no edge leaves. The graph must be
/// complete.
void for_each_final_component(const ReachabilityGraph& graph, const ExplorationLimits& limits,
                              const std::function<void(std::span<const std::uint32_t>)>& visit);

} // namespace fernlight::petri
