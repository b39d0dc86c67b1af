#pragma once

#include "models/petri/net.hpp"

#include <span>

// The guards and effects of each transition. Inputs, inhibitors and capacities all become guards, so the
// token game, the analysis and the shader generator work from one form.
namespace fernlight::petri {

/// A bound that only an overflowing place could reach.
inline constexpr Tokens no_bound = max_tokens + 1;

struct Guard {
    int place = 0;
    /// If true, the place must hold fewer tokens than `bound`; otherwise at least `bound`.
    bool below = false;
    Tokens bound = 0;
    bool varies = false; ///< Whether `bound` depends on a variable.

    bool holds(const Marking& marking) const { return (marking[place] < bound) == below; }
    bool operator==(const Guard&) const = default;
};

struct Effect {
    int place = 0;
    Tokens change = 0;
    /// Whether `change` depends on a variable.
    bool varies = false;

    bool operator==(const Effect&) const = default;
};

struct Rule {
    std::vector<Guard> guards;
    std::vector<Effect> effects;

    bool enabled(const Marking& marking) const;

    /// Fires the transition `times` times. Returns false, and changes nothing, if a place would overflow.
    bool fire(Marking& marking, std::int64_t times = 1) const;

    bool operator==(const Rule&) const = default;
};

using Rules = std::vector<Rule>;

/// The names that formulas use, and their current values.
struct Variables {
    std::vector<std::string> names;
    std::vector<std::int32_t> values;

    bool operator==(const Variables&) const = default;
};

/// Returns the arc's current weight. A formula's value is clamped to the range from 0 to `max_weight`.
Tokens weight_now(const Arc& arc, const Variables& variables);

/// Returns one rule for each transition. Different values of the variables change only the numbers whose
/// `varies` is true. A capacity disables a transition that would add tokens to the place and exceed the
/// capacity.
Rules rules_of(const Net& net, const Variables& variables = {});

std::vector<int> enabled_in(const Rules& rules, const Marking& marking);

} // namespace fernlight::petri
