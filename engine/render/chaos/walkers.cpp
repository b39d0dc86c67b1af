#include "render/chaos/walkers.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace fernlight {
namespace {

/// The uniform block `Frame` of walk_interface.glsl.
struct WalkFrameBlock {
    std::array<glm::uvec4, shader::palette_entries> palette;
    shader::WalkFrame constants;
};

/// A power of two that is enough to fill the device. More would be slower, because every walker must settle
/// when the figure changes.
std::uint32_t walker_count(gpu::DeviceType type) {
    switch (type) {
    case gpu::DeviceType::discrete: return 131072;
    case gpu::DeviceType::software: return 8192;
    default: return 32768;
    }
}

/// The range of a uint divided by the number of walkers.
std::uint32_t share_of_one_walker(std::uint32_t count) {
    return static_cast<std::uint32_t>((std::uint64_t{1} << 32U) / count);
}

} // namespace

// A uniform block is read in whole vec4s, so the buffer has room for the last one.
Walkers::Walkers(gpu::KernelLibrary& kernels)
    : kernels_(&kernels), frame_(kernels.device(), sizeof(WalkFrameBlock) + sizeof(glm::vec4)) {}

void Walkers::set_figure(gpu::Commands& commands, const Figure& figure, std::uint64_t seed, bool is_live) {
    piece_count_ = 0;
    if (const WalkKind& kind = walk_kind_for(figure); &kind != kind_) {
        variant_ = kind.make(*kernels_);
        kind_ = &kind;
    }
    setup_ = variant_->set_figure(commands, figure, is_live);
    allocate_walkers();
    random_ = Random(setup_.continues ? random_.bits() : seed);
    rotation_ = setup_.randomizes_rotation ? static_cast<std::uint32_t>(random_.bits()) : 0;
}

void Walkers::allocate_walkers() {
    const gpu::Device& device = kernels_->device();
    const std::size_t walker_bytes = setup_.walker_quads * sizeof(glm::vec4);
    const auto count = std::min(walker_count(device.info().type),
                                std::bit_floor(static_cast<std::uint32_t>(std::min<std::size_t>(
                                    device.info().max_buffer_bytes / walker_bytes, UINT32_MAX))));
    if (walkers_.bytes() != count * walker_bytes) {
        walkers_ = gpu::Buffer(device, count * walker_bytes);
    }
    count_ = count;
    // The software driver gets longer rounds: it is slow to start one, and has no watchdog.
    const std::uint32_t full_round = device.info().type == gpu::DeviceType::software ? 512 : 64;
    max_steps_ = std::max(full_round / static_cast<std::uint32_t>(1 + setup_.step_cost / 500), 4U);
}

void Walkers::set_target(gpu::Commands& commands, const Histogram& histogram, const PieceLists& pieces,
                         const PlotStyle& style, const std::vector<glm::uvec4>& palette) {
    histogram_ = &histogram;
    kernel_.reset();
    piece_count_ = variant_->set_pieces(commands, pieces, setup_.space);
    std::vector<WalkFrameBlock> block(1);
    std::ranges::copy(palette, block.front().palette.begin());
    block.front().constants = {{histogram.size().width, histogram.size().height},
                               share_of_one_walker(count_),
                               piece_count_,
                               static_cast<float>(style.antialias),
                               static_cast<float>(style.fog),
                               static_cast<float>(style.blur)};
    commands.upload(frame_, block);
}

gpu::Kernel Walkers::kernel_for(const WalkVariant& variant) const {
    if (!histogram_->has_prefetch_slots()) {
        return kernels_->get(variant.shader_name());
    }
    gpu::ShaderName name = variant.shader_name();
    name.macros.emplace_back("PREFETCH");
    return kernels_->get(name);
}

void Walkers::plot(gpu::Commands& commands, std::uint64_t points) {
    if (!has_target() || points == 0) {
        return;
    }
    const gpu::Kernel& kernel = kernel_ ? *kernel_ : kernel_.emplace(kernel_for(*variant_));
    // In each round a faint piece gets either a whole walker or none, so a few short rounds give less noise
    // than one long one.
    const std::uint64_t capacity = std::uint64_t{count_} * max_steps_;
    std::uint64_t rounds =
        std::max((points + capacity - 1) / capacity, std::min<std::uint64_t>(points / count_ / 64, 4));
    for (; rounds > 0; --rounds) {
        const std::uint64_t share = points / rounds;
        plot_round(commands, kernel, share);
        points -= share;
    }
}

void Walkers::plot_round(gpu::Commands& commands, const gpu::Kernel& kernel, std::uint64_t points) {
    constexpr std::uint32_t golden_turn = 0x9E3779B9;
    rotation_ += golden_turn;
    shader::WalkRound round{.seed = static_cast<std::uint32_t>(random_.bits()),
                            .settle_steps = std::exchange(setup_.settle_steps, 0),
                            .steps = static_cast<std::uint32_t>(points / count_),
                            .extra_step =
                                static_cast<std::uint32_t>(points % count_) * share_of_one_walker(count_),
                            .share_offset = rotation_ / count_};
    variant_->begin_round(commands, {count_, piece_count_, round.steps, rotation_});
    for (const Histogram::Band& band : histogram_->bands()) {
        round.band = band.layout;
        round.store_walkers = &band == &histogram_->bands().back() ? 1 : 0;
        variant_->dispatch({commands, kernel, {static_cast<int>(count_)}, round, frame_, walkers_, band});
        commands.submit();
    }
}

void Walkers::warm_up(gpu::Commands& commands, std::span<const Figure> figures) {
    if (figures.empty()) {
        return;
    }
    // The shaders only need a piece to read, and must not disturb the current target.
    const gpu::Buffer frame(kernels_->device(), frame_.bytes());
    commands.upload(frame, std::vector{WalkFrameBlock{.constants = {.piece_count = 1}}});
    const std::unique_ptr<WalkVariant> variant = walk_kind_for(figures.front()).make(*kernels_);
    const Histogram::Band& band = histogram_->bands().front();
    for (const Figure& figure : figures) {
        variant->set_figure(commands, figure, false);
        variant->begin_round(commands, {count_, 1});
        variant->dispatch(
            {commands, kernel_for(*variant), {1}, {.band = band.layout}, frame, walkers_, band});
    }
}

} // namespace fernlight
