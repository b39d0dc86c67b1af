#pragma once

#include "models/petri/invariants.hpp"

#include <functional>

namespace fernlight::petri {

/// The properties of a net in which any enabled transition may fire. An absent value is undecided. The counts
/// are also absent for an unbounded net.
struct Analysis {
    std::optional<std::int64_t> states;
    std::optional<std::int64_t> edges; ///< Pairs of a marking and a transition that it enables.
    std::optional<std::int64_t> most_in_place;
    std::optional<std::int64_t> most_in_marking;
    std::optional<bool> deadlock; ///< Some reachable marking enables no transition.
    std::optional<bool> bounded;
    std::optional<bool> live;       ///< From every reachable marking, every transition can fire again.
    std::optional<bool> reversible; ///< From every reachable marking, the initial one can be reached.
    std::optional<std::vector<Invariant>> invariants;
    std::int64_t states_seen = 0;
};

/// The memory budget for each state that `max_states` allows. The analysis of a net with large markings or
/// many edges reaches this budget, and stops, before it has that many states.
inline constexpr std::size_t analysis_bytes_per_state = 180;

/// Explores at most `max_states` markings. `progress` is called periodically with the number found so far,
/// and may throw to cancel.
Analysis analyse(const Rules& rules, const Marking& initial, std::uint32_t max_states,
                 const std::function<void(std::uint32_t)>& progress = {});

} // namespace fernlight::petri
