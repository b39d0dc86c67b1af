#include "render/shader_folder/successors.hpp"

#include <vector>

namespace fernlight {

std::span<const ShaderSuccessor> shader_successors() {
    // Add a row when you rename or remove a shader file, or change a name or a macro that its copies use.
    static const std::vector<ShaderSuccessor> rows{
        {"lattice_judge.comp", "lattice_fitness.comp", ""},
        {"shared.h", "types.h chaos.h field.h petri.h post.h", "WalkConstants"},
    };
    return rows;
}

} // namespace fernlight
