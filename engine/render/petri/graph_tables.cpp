#include "render/petri/graph_tables.hpp"

#include <glm/packing.hpp>

#include <algorithm>
#include <cmath>

#include <ranges>

namespace fernlight {
namespace {

static_assert(petri::max_graph_exits * sizeof(glm::uvec4) == shader::map_capacity * sizeof(shader::Map) &&
              petri::max_graph_exits == shader::exit_capacity);

std::vector<std::uint32_t> nodes_of_graph(const petri::StateGraph& graph) {
    std::vector<std::uint32_t> nodes;
    for (std::size_t first_exit = 0; const std::vector<petri::Exit>& exits : graph) {
        nodes.push_back(static_cast<std::uint32_t>(nodes.size() | first_exit << 8U | exits.size() << 18U));
        first_exit += exits.size();
    }
    return nodes;
}

} // namespace

std::uint32_t first_node(const petri::StateGraph& graph) { return nodes_of_graph(graph).front(); }

std::vector<glm::uvec4> pack_exits(const petri::StateGraph& graph, const Ifs& maps, double transition_share,
                                   const WalkerSpace& space) {
    const std::vector<std::uint32_t> nodes = nodes_of_graph(graph);
    std::vector<glm::uvec4> packed;
    for (const petri::Exit& exit : graph | std::views::join) {
        const Map& map = maps.maps[exit.transition];
        const auto& [linear, offset] = map.transform.seen_from(space.origin, space.unit);
        const auto color =
            static_cast<std::uint32_t>(std::lround(255 * std::lerp(exit.color, map.color, transition_share)));
        packed.emplace_back(glm::floatBitsToUint(glm::vec2(offset)),
                            glm::packSnorm2x16({linear[0][0], linear[1][0]}),
                            nodes[exit.target] | color << 24U);
    }
    return packed;
}

std::vector<shader::Piece> pack_state_pieces(std::vector<std::vector<Piece>> pieces,
                                             const WalkerSpace& space) {
    const double most = mass_of(std::ranges::max(pieces, {}, mass_of));
    std::vector<shader::Piece> packed;
    for (std::uint32_t state = 0; state < pieces.size() && most > 0; ++state) {
        if (const double rest = most - mass_of(pieces[state]); rest > 1e-9 * most) {
            pieces[state].push_back({Affine{glm::dmat3(0), glm::dvec3(-1e6)}.matrix(), rest});
        }
        for (shader::Piece& piece : pack_pieces(pieces[state], space)) {
            piece.state = state;
            packed.push_back(piece);
        }
        packed.back().last_share = UINT32_MAX;
    }
    return packed;
}

} // namespace fernlight
