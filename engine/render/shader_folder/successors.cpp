#include "render/shader_folder/successors.hpp"

#include <vector>

namespace fernlight {

std::span<const ShaderSuccessor> shader_successors() {
    // Add a row when you rename or remove a shader file, or change a name or a macro that its copies use.
    static const std::vector<ShaderSuccessor> rows{
        {"blocks.glsl", "blocks.glsl", "spares"},
        {"choose_exit.glsl", "walk_state_graph.comp", ""},
        {"choose_map.glsl", "walk_ifs.comp", ""},
        {"choose_transition.glsl", "walk_marking.comp", ""},
        {"choose_word.glsl", "walk_restricted.comp", ""},
        {"crossfade.comp", "crossfade.comp", "CrossfadeConstants"},
        {"deal.comp", "assign_pieces.comp", ""},
        {"flame_site.glsl", "flame_variations.glsl", ""},
        {"flame_step.glsl", "walk_flame.comp", ""},
        {"hand.glsl", "packed_piece.glsl", ""},
        {"lattice_judge.comp", "lattice_fitness.comp", ""},
        {"shared.h", "types.h chaos.h walk.h field.h petri.h post.h", "WalkConstants"},
        {"walk.comp",
         "walk_ifs.comp walk_restricted.comp walk_state_graph.comp walk_marking.comp walk_flame.comp "
         "walk_loop.glsl plot.glsl",
         ""},
    };
    return rows;
}

} // namespace fernlight
