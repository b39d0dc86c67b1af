#pragma once

#include "models/petri/net.hpp"

#include <span>

// What each transition needs and does. Inputs, inhibitors and capacities all become guards, which is the one
// form that the token game, the analysis and the shaders' generator work from.
namespace fernlight::petri {

/// A guard that only an overflowing place could fail.
inline constexpr Tokens no_bound = max_tokens + 1;

struct Guard {
    int place = 0;
    bool below = false; ///< Whether the place must hold fewer than `bound`, or at least as many.
    Tokens bound = 0;
    bool moves = false; ///< Whether `bound` depends on a variable.

    bool holds(const Marking& marking) const { return (marking[place] < bound) == below; }
    bool operator==(const Guard&) const = default;
};

struct Effect {
    int place = 0;
    Tokens change = 0;
    bool moves = false;

    bool operator==(const Effect&) const = default;
};

struct Rule {
    std::vector<Guard> guards;
    std::vector<Effect> effects;

    bool enabled(const Marking& marking) const;

    /// Fires that many times. Returns false, and changes nothing, if a place would overflow.
    bool fire(Marking& marking, std::int64_t times = 1) const;

    bool operator==(const Rule&) const = default;
};

using Rules = std::vector<Rule>;

/// The names that formulas use, and their values now.
struct Variables {
    std::vector<std::string> names;
    std::vector<std::int32_t> values;

    bool operator==(const Variables&) const = default;
};

/// A formula's weight is kept from 0 to `max_weight`.
Tokens weight_now(const Arc& arc, const Variables& variables);

/// A rule for each transition. Other values of the variables change only the numbers that are marked as
/// moving. A capacity stops a transition that would add to a place and leave it over its capacity.
Rules rules_of(const Net& net, const Variables& variables = {});

std::vector<int> enabled_in(const Rules& rules, const Marking& marking);

} // namespace fernlight::petri
