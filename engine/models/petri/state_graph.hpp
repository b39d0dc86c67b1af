#pragma once

#include "models/ifs/pieces.hpp"
#include "models/petri/rules.hpp"

#include <functional>

// For a net with few markings, walkers follow a precomputed table. The figure is then a union of pieces, like
// an attractor (see models/ifs/pieces.hpp). But each marking has its own pieces: the firing sequences that it
// allows.
namespace fernlight::petri {

inline constexpr std::size_t max_graph_states = 256;
inline constexpr std::size_t max_graph_exits = 1024;
inline constexpr std::size_t max_exits_of_a_state = 63;
inline constexpr std::size_t max_graph_pieces = 8192;

/// An edge of the state graph: one firing.
struct Exit {
    int transition = 0;
    int target = 0;   ///< The next state. A deadlock leads to state 0, the initial marking.
    double color = 0; ///< The colour of the marking after the firing.
};

/// The exits of each marking, which are equally likely.
using StateGraph = std::vector<std::vector<Exit>>;

/// Returns nothing if the graph would exceed the limits above. `initial` must enable a transition.
std::optional<StateGraph> small_state_graph(const Rules& rules, const Marking& initial,
                                            const std::function<double(const Marking&)>& color_of);

/// Returns each state's visible pieces, sorted from the top of the picture down. If the whole figure is in
/// view, the masses of each state's pieces sum to 1.
std::vector<std::vector<Piece>> cut_by_state(const StateGraph& graph, const Ifs& maps,
                                             double transition_share, const Viewport& viewport);

} // namespace fernlight::petri
