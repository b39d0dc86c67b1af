#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// A place/transition net with weighted arcs, inhibitor arcs and capacities, as it is written and drawn.
namespace fernlight::petri {

using Tokens = std::int32_t;
using Marking = std::vector<Tokens>;

inline constexpr std::size_t max_nodes_of_a_kind = 256; ///< Places, and transitions.
inline constexpr std::size_t max_arcs = 4096;
inline constexpr Tokens max_weight = 1'000'000'000;
inline constexpr Tokens max_tokens = INT32_MAX - 1; ///< In one place. One more is an overflow.

enum class ArcKind : std::uint8_t { input, inhibitor, output };

struct Arc {
    ArcKind kind = ArcKind::input;
    int place = 0;
    int transition = 0;
    Tokens weight = 1;
    std::string formula; ///< An expression that takes the place of `weight`, unless it is empty.

    bool operator==(const Arc&) const = default;
};

struct Place {
    std::string name;
    std::optional<Tokens> capacity;

    bool operator==(const Place&) const = default;
};

struct Net {
    std::vector<Place> places;
    std::vector<std::string> transitions; ///< Their names, which may be empty.
    std::vector<Arc> arcs; ///< At most one of each kind joins a place and a transition: see `add_arc`.

    std::optional<int> find_place(std::string_view name) const;
    std::vector<std::string_view> place_names() const;

    /// Its name, or else `t1`, `t2` and so on.
    std::string transition_label(int transition) const;

    /// These fail past the limits, and return the new index.
    int add_place(Place place);
    int add_transition(std::string name);

    /// A second input or output adds to the weight of the first; of two inhibitors, the stricter stays.
    /// Arcs are kept in order of transition, kind and place, so equal nets compare equal.
    void add_arc(Arc arc);

    /// With their arcs. Later ones move up.
    void remove_place(int place);
    void remove_transition(int transition);

    /// `stem`, or `stem` with the first number that no place has.
    std::string unused_place_name(std::string_view stem) const;

    bool operator==(const Net&) const = default;
};

struct MarkedNet {
    Net net;
    Marking marking;

    bool operator==(const MarkedNet&) const = default;
};

/// Places and transitions change roles. An arc keeps its direction and weight, but an inhibitor from place i
/// to transition j becomes one from place j to transition i. A capacity stays at its index.
Net dual_of(const Net& net);

} // namespace fernlight::petri
