#pragma once

#include "core/random.hpp"

#include <string>
#include <vector>

// A reference implementation of Petri nets, with matrices and one firing at a time. It shares no code with
// the engine.
namespace fernlight::test {

using Counts = std::vector<std::int64_t>;

struct ReferenceNet {
    /// The weights of input, output and inhibitor arcs, indexed by transition and then place. 0 means no arc.
    std::vector<Counts> takes;
    std::vector<Counts> gives;
    std::vector<Counts> inhibitors;
    Counts capacities; ///< 0 means unlimited.

    /// A net without arcs.
    static ReferenceNet of_size(std::size_t places, std::size_t transitions);

    std::vector<std::size_t> enabled(const Counts& marking) const;
    void fire(std::size_t transition, Counts& marking) const;
    ReferenceNet dual() const;

    /// Returns the net as a scene writes it. The places are named `p0`, `p1` and so on.
    std::string text() const;
};

ReferenceNet arbitrary_net(std::size_t places, std::size_t transitions, Random& random,
                           bool with_upper_bounds = true);

struct ReferenceGame {
    std::string policy = "first";
    bool bursts = false;
    bool dual = false;
    std::int64_t limit = 0;
};

/// Returns the count at deadlock, or the limit. Only the random policy uses `point_seed`.
std::int64_t reference_escape(const ReferenceNet& net, const ReferenceGame& game, Counts& marking,
                              std::uint32_t point_seed = 0);

/// The seed of a point, as docs/petri.md defines it.
std::uint32_t point_seed_of(std::uint64_t layer_seed, std::int64_t x, std::int64_t y);

inline constexpr std::string_view gasket_net = R"(grow + x -> grow + 2 u
grow + y -> grow + 2 v
grow -> test
test + 512 u + !512 v -> back
test + 512 v + !512 u -> back
test + !512 u + !512 v -> back
back + u -> back + x
back + v -> back + y
back -> grow
)";

/// A scene of one layer. `more_keys` are lines of TOML for it.
std::string net_scene(std::string_view kind, std::string_view net, std::string_view more_keys = "");

} // namespace fernlight::test
