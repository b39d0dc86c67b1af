#include "render/chaos/walks/ifs_walk.hpp"

#include "models/ifs/attractor.hpp"
#include "render/alias_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace fernlight {
namespace {

/// The values of CHAIN that the shader is compiled for. 0 means an alias table, which holds any system.
constexpr std::array chain_lengths{4, 8, 0};

/// The shortest chain that holds that many maps, or 0.
int chain_length_for(std::size_t maps) {
    return *std::ranges::find_if(
        chain_lengths, [&](int length) { return length == 0 || std::cmp_less_equal(maps, length); });
}

void fill_chain(std::vector<shader::Map>& packed, const Ifs& system, int length) {
    constexpr float never = 2;
    double before = 0;
    for (std::size_t i = 0; i < packed.size(); ++i) {
        packed[i].threshold = static_cast<float>(before);
        before += system.maps[i].probability;
    }
    packed.resize(static_cast<std::size_t>(length), {.threshold = never});
}

void fill_alias_table(std::vector<shader::Map>& packed, const Ifs& system) {
    std::vector<double> probabilities(packed.size());
    std::ranges::transform(system.maps, probabilities.begin(), &Map::probability);
    for (std::size_t i = 0; const AliasSlot slot : alias_table(probabilities)) {
        packed[i].threshold = static_cast<float>(slot.kept);
        packed[i++].alias = slot.alias;
    }
}

} // namespace

IfsWalk::IfsWalk(gpu::KernelLibrary& library)
    : WalkVariant(library), maps_(library.device(), map_table_bytes) {}

gpu::ShaderName IfsWalk::shader_for(const gpu::Device& device, int dimension, int chain_length) {
    return walk_shader(device, dimension, {"walk_ifs.comp", {fmt::format("CHAIN={}", chain_length)}});
}

std::vector<gpu::ShaderName> IfsWalk::shaders(const gpu::Device& device) {
    std::vector<gpu::ShaderName> names;
    for (const int length : chain_lengths) {
        names.push_back(shader_for(device, 2, length));
        names.push_back(shader_for(device, 3, length));
    }
    return names;
}

WalkSetup IfsWalk::set_figure(gpu::Commands& commands, const Figure& figure, bool /*is_live*/) {
    const Ifs& system = figure.system;
    const WalkerSpace space{figure.extent.box.center(), figure.extent.reach};
    const int chain_length = chain_length_for(system.maps.size());
    std::vector<shader::Map> maps = pack_maps(system, space);
    if (chain_length > 0) {
        fill_chain(maps, system, chain_length);
    } else {
        fill_alias_table(maps, system);
    }
    set_shader(shader_for(device(), system.dimension, chain_length));
    commands.upload(maps_, maps);
    constants_ = {starting_walker(system, space), static_cast<std::uint32_t>(system.maps.size())};
    bounds_ = enclose_attractor(system, figure.extent.box);
    return {space, static_cast<std::uint32_t>(settling_steps(system))};
}

PieceLists IfsWalk::pieces_in_view(const Figure& figure, const Viewport& viewport) const {
    return {cut_into_pieces(figure.system, bounds_, viewport)};
}

} // namespace fernlight
