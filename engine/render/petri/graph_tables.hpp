#pragma once

#include "models/petri/state_graph.hpp"
#include "render/chaos/walk_tables.hpp"

// The tables with which shaders/walk.comp follows a state graph: see shaders/choose_exit.glsl.
namespace fernlight {

/// Of the initial marking.
std::uint32_t first_node(const petri::StateGraph& graph);

std::vector<glm::uvec4> pack_exits(const petri::StateGraph& graph, const Ifs& maps, double transition_share,
                                   const WalkerSpace& space);

/// The pieces of each state in turn. A state with less of its mass in view than another gets one more piece,
/// which lies outside the picture. Empty if nothing is in view.
std::vector<shader::Piece> pack_state_pieces(std::vector<std::vector<Piece>> pieces,
                                             const WalkerSpace& space);

} // namespace fernlight
