#include "render/chaos/figure_pieces.hpp"

#include <ranges>

namespace fernlight {
namespace {

/// The pieces of the walked figure, moved by the flame's pose and with colours as flam3 looks them up.
PieceLists pieces_of_flame(const FlameState& flame_state, const Figure& walked, const WalkVariant& variant,
                           Viewport viewport) {
    const flame::Pose& pose = flame_state.pose;
    Affine world_from_walker = flame::flat_similarity(pose.enlargement, pose.flame.rotation, pose.shift);
    world_from_walker.linear[1] *= flame_state.plain ? 1 : -1; // In flam3's plane, y points down.
    viewport.pixel_from_world *= world_from_walker.matrix();
    viewport.span = 1; // A flame's colours do not depend on the view.
    PieceLists pieces = variant.pieces_in_view(walked, viewport);
    // A colour is rounded down to a step of the palette, or else to the nearest entry.
    constexpr double last = shader::palette_entries - 1;
    for (Piece& piece : pieces.front()) {
        piece.color_base =
            (piece.color_base * (last + 1) - (flame_state.tone_mapping.palette_steps ? 0.5 : 0)) / last;
        piece.color_gain *= (last + 1) / last;
    }
    return pieces;
}

PieceLists visible_pieces(const Figure& figure, const WalkVariant& variant, const Viewport& viewport) {
    return figure.flame_state ? pieces_of_flame(*figure.flame_state, walked_figure(figure), variant, viewport)
                              : variant.pieces_in_view(figure, viewport);
}

} // namespace

const Figure& walked_figure(const Figure& figure) {
    return figure.flame_state && figure.flame_state->plain ? *figure.flame_state->plain : figure;
}

FigurePieces pieces_in(const Figure& figure, const WalkVariant& variant, Viewport viewport,
                       const Crop& crop) {
    FigurePieces pieces{visible_pieces(figure, variant, viewport)};
    glm::dmat4 crop_from_whole(1);
    crop_from_whole[3] = glm::dvec4(-crop.corner, 0, 1);
    if (!variant
             .mass_measures_points()) { // Then a tile takes all the pieces and points of the whole picture.
        for (Piece& piece : pieces.lists | std::views::join) {
            piece.pixel_from_world = crop_from_whole * piece.pixel_from_world;
        }
        return pieces;
    }
    pieces.whole_mass = mass_of(pieces.lists.front());
    if (!crop.is_whole() && pieces.whole_mass > 0) {
        viewport.pixel_from_world = crop_from_whole * viewport.pixel_from_world;
        viewport.size = crop.size;
        pieces.lists = visible_pieces(figure, variant, viewport);
        pieces.crop_share = mass_of(pieces.lists.front()) / pieces.whole_mass;
    }
    return pieces;
}

} // namespace fernlight
