#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// A place/transition net with weighted arcs, inhibitor arcs and capacities, in the form that users write and
// draw.
namespace fernlight::petri {

using Tokens = std::int32_t;
using Marking = std::vector<Tokens>;

inline constexpr std::size_t max_nodes_of_a_kind = 256; ///< Applies to places and to transitions.
inline constexpr std::size_t max_arcs = 4096;
inline constexpr Tokens max_weight = 1'000'000'000;
inline constexpr Tokens max_tokens = INT32_MAX - 1; ///< In one place. Any more is an overflow.

enum class ArcKind : std::uint8_t { input, inhibitor, output };

struct Arc {
    ArcKind kind = ArcKind::input;
    int place = 0;
    int transition = 0;
    Tokens weight = 1;
    std::string formula; ///< An expression that replaces `weight`, unless it is empty.

    bool operator==(const Arc&) const = default;
};

struct Place {
    std::string name;
    std::optional<Tokens> capacity;

    bool operator==(const Place&) const = default;
};

struct Net {
    std::vector<Place> places;
    std::vector<std::string> transitions; ///< The transitions' names, which may be empty.
    std::vector<Arc> arcs; ///< At most one of each kind joins a place and a transition: see `add_arc`.

    std::optional<int> find_place(std::string_view name) const;
    std::vector<std::string_view> place_names() const;

    /// Returns the transition's name, or `t1`, `t2` and so on if it has none.
    std::string transition_label(int transition) const;

    /// These two return the new index. They throw if the net would exceed its limits.
    int add_place(Place place);
    int add_transition(std::string name);

    /// If the arc already exists, the weights of inputs or outputs are added, and the stricter of two
    /// inhibitors is kept. Arcs are sorted by transition, kind and place, so equal nets compare equal.
    void add_arc(Arc arc);

    /// These two also remove the node's arcs. The indices of later nodes decrease by 1.
    void remove_place(int place);
    void remove_transition(int transition);

    /// Returns `stem`, or `stem` followed by the first number from 2 that makes the name unique.
    std::string unused_place_name(std::string_view stem) const;

    bool operator==(const Net&) const = default;
};

struct MarkedNet {
    Net net;
    Marking marking;

    bool operator==(const MarkedNet&) const = default;
};

/// Returns the dual net, in which places and transitions swap roles. An arc keeps its direction and weight,
/// but an inhibitor from place i to transition j becomes one from place j to transition i. A capacity stays
/// at its index.
Net dual_of(const Net& net);

} // namespace fernlight::petri
