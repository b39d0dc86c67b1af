#include "render/chaos/figure_pieces.hpp"

#include <ranges>

namespace fernlight {
namespace {

/// All that is in view of a flame: one piece in flam3's plane, or many of its plain system.
std::vector<Piece> pieces_of_flame(const FlameState& flame_state, const Box& bounds, Viewport viewport) {
    const flame::Pose& pose = flame_state.pose;
    Affine world_from_walker = flame::flat_similarity(pose.enlargement, pose.flame.rotation, pose.shift);
    world_from_walker.linear[1] *= flame_state.plain ? 1 : -1;
    viewport.pixel_from_world *= world_from_walker.matrix();
    viewport.span = 1; // Its colours do not depend on the view.
    std::vector<Piece> pieces = flame_state.plain
                                    ? cut_into_pieces(flame_state.plain->system, bounds, viewport)
                                    : std::vector{Piece{viewport.pixel_from_world}};
    // A colour is rounded down to a step of the palette, or else to the nearest entry.
    constexpr double last = shader::palette_entries - 1;
    for (Piece& piece : pieces) {
        piece.color_base =
            (piece.color_base * (last + 1) - (flame_state.look.palette_steps ? 0.5 : 0)) / last;
        piece.color_gain *= (last + 1) / last;
    }
    return pieces;
}

std::vector<std::vector<Piece>> pieces_in_view(const Figure& figure, const Box& bounds,
                                               const Viewport& viewport) {
    if (figure.flame_state) {
        return {pieces_of_flame(*figure.flame_state, bounds, viewport)};
    }
    if (!figure.net_choice && !figure.restriction) {
        return {cut_into_pieces(figure.system, bounds, viewport)};
    }
    if (const petri::StateGraph* graph = figure.graph(); graph != nullptr && figure.net_choice) {
        return petri::cut_by_state(*graph, figure.system, figure.net_choice->transition_share, viewport);
    }
    return {{Piece{viewport.pixel_from_world}}};
}

} // namespace

FigurePieces pieces_in(const Figure& figure, const Box& bounds, Viewport viewport, const Crop& crop) {
    FigurePieces pieces{pieces_in_view(figure, bounds, viewport)};
    glm::dmat4 crop_from_whole(1);
    crop_from_whole[3] = glm::dvec4(-crop.corner, 0, 1);
    if (figure.graph() != nullptr) { // Its masses tell no share of the points, so a tile takes all.
        for (Piece& piece : pieces.lists | std::views::join) {
            piece.pixel_from_world = crop_from_whole * piece.pixel_from_world;
        }
        return pieces;
    }
    pieces.whole_mass = mass_of(pieces.lists.front());
    if (!crop.is_whole() && pieces.whole_mass > 0) {
        viewport.pixel_from_world = crop_from_whole * viewport.pixel_from_world;
        viewport.size = crop.size;
        pieces.lists = pieces_in_view(figure, bounds, viewport);
        pieces.share = mass_of(pieces.lists.front()) / pieces.whole_mass;
    }
    return pieces;
}

} // namespace fernlight
