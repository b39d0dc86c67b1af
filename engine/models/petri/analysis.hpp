#pragma once

#include "models/petri/invariants.hpp"

#include <functional>

namespace fernlight::petri {

/// What holds when any enabled transition may fire. Whatever is absent is undecided; the counts of an
/// unbounded net are absent too.
struct Analysis {
    std::optional<std::int64_t> states;
    std::optional<std::int64_t> edges; ///< Pairs of a marking and a transition that it enables.
    std::optional<std::int64_t> most_in_place;
    std::optional<std::int64_t> most_in_marking;
    std::optional<bool> deadlock; ///< Some reachable marking enables nothing.
    std::optional<bool> bounded;
    std::optional<bool> live;       ///< From every reachable marking, every transition can fire again.
    std::optional<bool> reversible; ///< From every reachable marking, the initial one can be reached.
    std::optional<std::vector<Invariant>> invariants;
    std::int64_t states_seen = 0;
};

/// The memory that may be taken for each state of the cap; a net of wide markings or many edges stops sooner.
inline constexpr std::size_t analysis_bytes_per_state = 180;

/// Explores at most `max_states` markings. `progress` is told their number now and then, and may throw.
Analysis analyse(const Rules& rules, const Marking& initial, std::uint32_t max_states,
                 const std::function<void(std::uint32_t)>& progress = {});

} // namespace fernlight::petri
