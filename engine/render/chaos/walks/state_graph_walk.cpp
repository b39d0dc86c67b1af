#include "render/chaos/walks/state_graph_walk.hpp"

#include "models/ifs/attractor.hpp"

#include <fmt/core.h>
#include <glm/packing.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <ranges>

namespace fernlight {
namespace {

static_assert(petri::max_graph_exits == shader::exit_capacity &&
              shader::exit_capacity * sizeof(glm::uvec4) <= shader::guaranteed_uniform_bytes);

constexpr std::size_t max_pieces_in_sets = 65536;
/// A graph with at most this many states keeps a walker's piece set in registers.
constexpr std::size_t max_cached_states = 8;
const gpu::ShaderName assign_pieces_shader{"assign_pieces.comp"};

std::vector<std::uint32_t> nodes_of_graph(const petri::StateGraph& graph) {
    std::vector<std::uint32_t> nodes;
    for (std::size_t first_exit = 0; const std::vector<petri::Exit>& exits : graph) {
        nodes.push_back(static_cast<std::uint32_t>(nodes.size() | first_exit << 8U | exits.size() << 18U));
        first_exit += exits.size();
    }
    return nodes;
}

std::vector<glm::uvec4> pack_exits(const petri::StateGraph& graph, const Ifs& maps, double transition_share,
                                   const WalkerSpace& space) {
    const std::vector<std::uint32_t> nodes = nodes_of_graph(graph);
    std::vector<glm::uvec4> packed;
    for (const petri::Exit& exit : graph | std::views::join) {
        const Map& map = maps.maps[exit.transition];
        const auto& [linear, offset] = map.transform.relative_to(space.origin, space.unit);
        const auto color =
            static_cast<std::uint32_t>(std::lround(255 * std::lerp(exit.color, map.color, transition_share)));
        packed.emplace_back(glm::floatBitsToUint(glm::vec2(offset)),
                            glm::packSnorm2x16({linear[0][0], linear[1][0]}),
                            nodes[exit.target] | color << 24U);
    }
    return packed;
}

} // namespace

StateGraphWalk::StateGraphWalk(gpu::KernelLibrary& library)
    : WalkVariant(library, petri::max_graph_pieces + petri::max_graph_states),
      exits_(library.device(), shader::exit_capacity * sizeof(glm::uvec4)),
      piece_sets_(library.device(), max_pieces_in_sets * sizeof(glm::uvec4)) {}

gpu::ShaderName StateGraphWalk::shader_for(const gpu::Device& device, std::size_t states) {
    const std::size_t cached = states <= max_cached_states ? max_cached_states : 1;
    return walk_shader(device, 2, {"walk_state_graph.comp", {fmt::format("CACHED_STATES={}", cached)}});
}

std::vector<gpu::ShaderName> StateGraphWalk::shaders(const gpu::Device& device) {
    return {assign_pieces_shader, shader_for(device, max_cached_states),
            shader_for(device, max_cached_states + 1)};
}

WalkSetup StateGraphWalk::set_figure(gpu::Commands& commands, const Figure& figure, bool /*is_live*/) {
    const petri::StateGraph& graph = *figure.graph();
    const WalkerSpace space{figure.extent.pivot, figure.extent.reach};
    // A float, as in `MarkingWalk`.
    const auto transition_share = static_cast<float>(accepted_part(figure.net_choice).transition_share);
    set_shader(shader_for(device(), graph.size()));
    commands.upload(exits_, pack_exits(graph, figure.system, transition_share, space));
    constants_ = {starting_walker(figure.system, space), static_cast<std::uint32_t>(graph.size())};
    constants_.start.z = static_cast<float>(nodes_of_graph(graph).front());
    return {space, static_cast<std::uint32_t>(settling_steps(figure.system))};
}

PieceLists StateGraphWalk::pieces_in_view(const Figure& figure, const Viewport& viewport) const {
    return petri::cut_by_state(*figure.graph(), figure.system,
                               accepted_part(figure.net_choice).transition_share, viewport);
}

/// Packs the pieces of each state in turn. A state with less mass in view than another gets one more piece,
/// outside the picture, which makes up the difference. The result is empty if nothing is in view.
std::vector<shader::Piece> StateGraphWalk::packed_pieces(const PieceLists& pieces,
                                                         const WalkerSpace& space) const {
    const double largest = mass_of(std::ranges::max(pieces, {}, mass_of));
    std::vector<shader::Piece> packed;
    for (std::uint32_t state = 0; state < pieces.size() && largest > 0; ++state) {
        std::vector<Piece> list = pieces[state];
        if (const double rest = largest - mass_of(list); rest > 1e-9 * largest) {
            list.push_back({Affine{glm::dmat3(0), glm::dvec3(-1e6)}.matrix(), rest});
        }
        for (shader::Piece& piece : pack_pieces(list, space)) {
            piece.state = state;
            packed.push_back(piece);
        }
        packed.back().last_share = UINT32_MAX;
    }
    return packed;
}

void StateGraphWalk::begin_round(gpu::Commands& commands, const RoundInfo& round) {
    constexpr std::size_t sets_per_piece = 32;
    const std::uint32_t states = constants_.state_count;
    const std::size_t wanted = std::min(sets_per_piece * round.piece_count, max_pieces_in_sets) / states;
    const auto sets =
        std::clamp<std::size_t>(std::bit_floor(wanted), shader::row_threads, round.walker_count);
    constants_.set_shift = static_cast<std::uint32_t>(32 - std::countr_zero(sets));
    commands.dispatch(
        kernels().get(assign_pieces_shader), {static_cast<int>(sets), static_cast<int>(states)},
        shader::AssignPiecesConstants{states, constants_.set_shift, round.piece_count, round.rotation},
        {piece_table(), piece_sets_});
}

} // namespace fernlight
