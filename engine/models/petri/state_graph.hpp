#pragma once

#include "models/ifs/pieces.hpp"
#include "models/petri/rules.hpp"

#include <functional>

// A net with few markings is walked by table. Its figure is then a union of pieces, as an attractor is (see
// models/ifs/pieces.hpp), but each marking has pieces of its own: the sequences of firings that it allows.
namespace fernlight::petri {

inline constexpr std::size_t max_graph_states = 256;
inline constexpr std::size_t max_graph_exits = 1024;
inline constexpr std::size_t max_exits_of_a_state = 63;
inline constexpr std::size_t max_graph_pieces = 8192;

struct Exit {
    int transition = 0;
    int target = 0;   ///< 0, the initial marking, in place of a deadlock.
    double color = 0; ///< Of the marking that it leaves behind.
};

/// The exits of each marking, which are equally likely.
using StateGraph = std::vector<std::vector<Exit>>;

/// Absent if it would pass the limits. `initial` must enable a transition.
std::optional<StateGraph> small_state_graph(const Rules& rules, const Marking& initial,
                                            const std::function<double(const Marking&)>& color_of);

/// For each state, the pieces in view, from the top of the picture down. Where the whole figure is in view,
/// the masses of each state's pieces sum to 1.
std::vector<std::vector<Piece>> cut_by_state(const StateGraph& graph, const Ifs& maps,
                                             double transition_share, const Viewport& viewport);

} // namespace fernlight::petri
