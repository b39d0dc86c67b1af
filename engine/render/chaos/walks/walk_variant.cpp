#include "render/chaos/walks/walk_variant.hpp"

#include <fmt/core.h>

namespace fernlight {

// walker_piece.glsl reads the pieces from a texel buffer, as pairs of words.
static_assert(max_pieces * sizeof(shader::Piece) / sizeof(glm::uvec2) <= shader::guaranteed_texels);

WalkVariant::WalkVariant(gpu::KernelLibrary& kernels, std::size_t piece_capacity)
    : kernels_(&kernels), piece_table_(kernels.device(), piece_capacity * sizeof(shader::Piece)) {}

gpu::ShaderName WalkVariant::walk_shader(const gpu::Device& device, int dimension, gpu::ShaderName name) {
    name.macros.push_back(fmt::format("IS_3D={:d}", dimension == 3));
    name.macros.push_back(fmt::format("ATOMICS64={:d}", device.info().atomics64));
    return name;
}

PieceLists WalkVariant::pieces_in_view(const Figure& /*figure*/, const Viewport& viewport) const {
    return {{Piece{viewport.pixel_from_world}}};
}

std::vector<shader::Piece> WalkVariant::packed_pieces(const PieceLists& pieces,
                                                      const WalkerSpace& space) const {
    return pack_pieces(pieces.front(), space);
}

std::uint32_t WalkVariant::set_pieces(gpu::Commands& commands, const PieceLists& pieces,
                                      const WalkerSpace& space) {
    const std::vector<shader::Piece> packed = packed_pieces(pieces, space);
    commands.upload(piece_table_, packed);
    return static_cast<std::uint32_t>(packed.size());
}

} // namespace fernlight
