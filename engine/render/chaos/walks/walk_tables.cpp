#include "render/chaos/walks/walk_tables.hpp"

#include "models/ifs/attractor.hpp"
#include "models/ifs/coloring.hpp"

namespace fernlight {
namespace {

static_assert(max_maps <= shader::map_capacity);

glm::vec4 row_of(const glm::dmat4& matrix, int row) {
    return glm::dvec4(matrix[0][row], matrix[1][row], matrix[2][row], matrix[3][row]);
}

} // namespace

glm::vec4 starting_walker(const Ifs& system, const WalkerSpace& space) {
    return {(sample_attractor(system, 1).front() - space.origin) / space.unit, 0.5F};
}

std::vector<shader::Map> pack_maps(const Ifs& system, const WalkerSpace& space) {
    std::vector<shader::Map> packed;
    for (const Map& map : system.maps) {
        const glm::dmat4 matrix = map.transform.relative_to(space.origin, space.unit).matrix();
        const double memory = color_memory(map, system.dimension);
        packed.push_back({row_of(matrix, 0), row_of(matrix, 1), row_of(matrix, 2), static_cast<float>(memory),
                          static_cast<float>((1 - memory) * map.color), 0, 0});
    }
    return packed;
}

std::vector<shader::Piece> pack_pieces(const std::vector<Piece>& pieces, const WalkerSpace& space) {
    const glm::dmat4 world_from_walker = Affine{glm::dmat3(space.unit), space.origin}.matrix();
    double total = 0;
    for (const Piece& piece : pieces) {
        total += piece.mass;
    }
    std::vector<shader::Piece> packed;
    double sum = 0;
    for (const Piece& piece : pieces) {
        const glm::dmat4 matrix = piece.pixel_from_world * world_from_walker;
        sum += piece.mass;
        packed.push_back({row_of(matrix, 0), row_of(matrix, 1), row_of(matrix, 2), row_of(matrix, 3),
                          static_cast<float>(piece.color_base), static_cast<float>(piece.color_gain),
                          static_cast<std::uint32_t>(sum / total * UINT32_MAX), 0});
    }
    return packed;
}

} // namespace fernlight
