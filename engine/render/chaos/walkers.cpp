#include "render/chaos/walkers.hpp"

#include "models/ifs/attractor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace fernlight {
namespace {

constexpr std::uint64_t uint_range = std::uint64_t{1} << 32U;

/// Enough to fill the device, and no more, since each must settle when the system changes. A power of two.
std::uint32_t walker_count(gpu::DeviceType type) {
    switch (type) {
    case gpu::DeviceType::discrete: return 131072;
    case gpu::DeviceType::software: return 8192;
    default: return 32768;
    }
}

gpu::ShaderName walk_shader(const gpu::Device& device, int dimension, int chain_length,
                            const std::string& net = "") {
    return {"walk.comp",
            {fmt::format("SOLID={:d}", dimension == 3), fmt::format("CHAIN={}", chain_length),
             fmt::format("ATOMICS64={:d}", device.info().atomics64), fmt::format("NET={:d}", !net.empty())},
            net};
}

} // namespace

Walkers::Walkers(gpu::KernelLibrary& kernels)
    : kernels_(&kernels), maps_(kernels.device(), shader::map_capacity * sizeof(shader::Map)),
      palette_(kernels.device(), shader::palette_entries * sizeof(glm::uvec4)),
      pieces_(kernels.device(), max_pieces * sizeof(shader::Piece)) {}

std::vector<gpu::ShaderName> Walkers::shaders(const gpu::Device& device) {
    std::vector<gpu::ShaderName> names;
    for (const int length : chain_lengths) {
        names.push_back(walk_shader(device, 2, length));
        names.push_back(walk_shader(device, 3, length));
    }
    return names;
}

gpu::ShaderName Walkers::shader_for(const gpu::Device& device, const NetCode& net) {
    return walk_shader(device, 2, 0, net.glsl);
}

void Walkers::choose_kernel(const Figure& figure) {
    if (figure.steered && figure.steered->steering == steering_) {
        return;
    }
    const gpu::Device& device = kernels_->device();
    const NetCode net = figure.steered ? walker_code(*figure.steered->steering) : NetCode();
    const std::size_t walker_bytes = sizeof(glm::vec4) * static_cast<std::size_t>(1 + net.quads);
    const auto count = std::min(walker_count(device.info().type),
                                std::bit_floor(static_cast<std::uint32_t>(std::min<std::size_t>(
                                    device.info().max_buffer_bytes / walker_bytes, UINT32_MAX))));
    if (walkers_.bytes() != count * walker_bytes) {
        walkers_ = gpu::Buffer(device, count * walker_bytes);
    }
    count_ = count;
    shader_ = figure.steered
                  ? shader_for(device, net)
                  : walk_shader(device, figure.system.dimension, chain_length_for(figure.system.maps.size()));
    steering_ = figure.steered ? figure.steered->steering : nullptr;
    // The software driver starts a round slowly, and has no watchdog.
    const std::uint32_t full_round = device.info().type == gpu::DeviceType::software ? 512 : 64;
    max_steps_ = std::max(full_round / static_cast<std::uint32_t>(1 + net.cost / 500), 4U);
}

void Walkers::set_system(gpu::Commands& commands, const Figure& figure, std::uint64_t seed) {
    const Ifs& system = figure.system;
    choose_kernel(figure);
    space_ = {figure.extent.box.center(), figure.extent.reach};
    constants_.transition_share = figure.steered ? static_cast<float>(figure.steered->transition_share) : 0;
    constants_.trail = figure.steered ? static_cast<float>(figure.steered->trail) : 0;
    random_ = Random(seed);
    rotation_ = static_cast<std::uint32_t>(random_.bits());

    commands.upload(maps_, pack_maps(system, space_));
    constants_.map_count = static_cast<std::uint32_t>(system.maps.size());
    constants_.start = glm::vec4((sample_attractor(system, 1).front() - space_.origin) / space_.unit, 0.5F);
    constants_.settle_steps = static_cast<std::uint32_t>(settling_steps(system));
}

void Walkers::set_target(gpu::Commands& commands, const std::vector<Piece>& pieces, const Lens& lens,
                         const std::vector<glm::uvec4>& palette) {
    commands.upload(pieces_, pack_pieces(pieces, space_));
    commands.upload(palette_, palette);
    constants_.piece_count = static_cast<std::uint32_t>(pieces.size());
    constants_.antialias = static_cast<float>(lens.antialias);
    constants_.fog = static_cast<float>(lens.fog);
    constants_.blur = static_cast<float>(lens.blur);
}

void Walkers::play(gpu::Commands& commands, const Histogram& histogram, std::uint64_t points) {
    if (constants_.piece_count == 0) {
        return;
    }
    // A faint piece gets a whole walker or none in each round, so a few short rounds beat one long one.
    const std::uint64_t capacity = std::uint64_t{count_} * max_steps_;
    std::uint64_t rounds =
        std::max((points + capacity - 1) / capacity, std::min<std::uint64_t>(points / count_ / 64, 4));
    for (; rounds > 0; --rounds) {
        const std::uint64_t share = points / rounds;
        play_round(commands, histogram, share);
        points -= share;
    }
}

void Walkers::play_round(gpu::Commands& commands, const Histogram& histogram, std::uint64_t points) {
    constexpr std::uint32_t golden_turn = 0x9E3779B9;
    constants_.size = {histogram.size().width, histogram.size().height};
    constants_.seed = static_cast<std::uint32_t>(random_.bits());
    constants_.walker_share = static_cast<std::uint32_t>(uint_range / count_);
    constants_.share_offset = (rotation_ += golden_turn) / count_;
    constants_.steps = static_cast<std::uint32_t>(points / count_);
    constants_.extra_step = static_cast<std::uint32_t>(points % count_) * constants_.walker_share;
    for (const Histogram::Band& band : histogram.bands()) {
        constants_.band = band.layout;
        constants_.keep_walkers = &band == &histogram.bands().back() ? 1 : 0;
        commands.dispatch(kernels_->get(shader_), {static_cast<int>(count_)}, constants_,
                          {maps_, palette_, pieces_, walkers_, band.cells, band.carries});
        commands.submit();
    }
    constants_.settle_steps = 0;
}

} // namespace fernlight
