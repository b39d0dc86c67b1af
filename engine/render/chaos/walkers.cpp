#include "render/chaos/walkers.hpp"

#include "models/ifs/attractor.hpp"
#include "render/chaos/flame_code.hpp"
#include "render/petri/graph_tables.hpp"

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

constexpr std::size_t most_dealt_pieces = 65536;
constexpr std::size_t held_states = 8;
const gpu::ShaderName deal_shader{"deal.comp"};

/// `chooser` is the macro that says how the next map is chosen.
gpu::ShaderName walk_shader(const gpu::Device& device, int dimension, const std::string& chooser) {
    return {"walk.comp",
            {fmt::format("IS_3D={:d}", dimension == 3),
             fmt::format("ATOMICS64={:d}", device.info().atomics64), chooser}};
}

gpu::ShaderName graph_shader(const gpu::Device& device, std::size_t states) {
    return walk_shader(device, 2, fmt::format("GRAPH={}", states <= held_states ? held_states : 1));
}

gpu::ShaderName chain_shader(const gpu::Device& device, int dimension, int chain_length) {
    return walk_shader(device, dimension, fmt::format("CHAIN={}", chain_length));
}

} // namespace

Walkers::Walkers(gpu::KernelLibrary& kernels)
    : kernels_(&kernels), maps_(kernels.device(), shader::map_capacity * sizeof(shader::Map)),
      palette_(kernels.device(), shader::palette_entries * sizeof(glm::uvec4)),
      pieces_(kernels.device(), std::max(max_pieces, petri::max_graph_pieces + petri::max_graph_states) *
                                    sizeof(shader::Piece)),
      hands_(kernels.device(), most_dealt_pieces * sizeof(glm::uvec4)) {}

std::vector<gpu::ShaderName> Walkers::shaders(const gpu::Device& device) {
    std::vector<gpu::ShaderName> names{deal_shader, graph_shader(device, held_states),
                                       graph_shader(device, held_states + 1)};
    for (const int length : chain_lengths) {
        names.push_back(chain_shader(device, 2, length));
        names.push_back(chain_shader(device, 3, length));
    }
    return names;
}

gpu::ShaderName Walkers::shader_for(const gpu::Device& device, const NetCode& net) {
    gpu::ShaderName name = walk_shader(device, 2, "NET");
    name.generated = net.glsl;
    return name;
}

gpu::ShaderName Walkers::restricted_shader(const gpu::Device& device, int dimension) {
    return walk_shader(device, dimension, "LANGUAGE");
}

gpu::ShaderName Walkers::shader_for(const gpu::Device& device, const flame::Flame& flame) {
    gpu::ShaderName name = walk_shader(device, 2, "FLAME");
    name.macros.push_back(fmt::format("BULKY={:d}", flame_cost(flame) > 8));
    name.generated = flame_code(flame);
    return name;
}

void Walkers::make_room(std::size_t walker_bytes, std::size_t step_cost) {
    const gpu::Device& device = kernels_->device();
    const auto count = std::min(walker_count(device.info().type),
                                std::bit_floor(static_cast<std::uint32_t>(std::min<std::size_t>(
                                    device.info().max_buffer_bytes / walker_bytes, UINT32_MAX))));
    if (walkers_.bytes() != count * walker_bytes) {
        walkers_ = gpu::Buffer(device, count * walker_bytes);
    }
    count_ = count;
    // The software driver starts a round slowly, and has no watchdog.
    const std::uint32_t full_round = device.info().type == gpu::DeviceType::software ? 512 : 64;
    max_steps_ = std::max(full_round / static_cast<std::uint32_t>(1 + step_cost / 500), 4U);
}

void Walkers::choose_kernel(const Figure& figure) {
    const bool has_graph = figure.graph() != nullptr;
    const std::shared_ptr<const petri::Steering> steering =
        figure.net_choice && !has_graph ? figure.net_choice->steering : nullptr;
    if (steering && steering == steering_) {
        return;
    }
    const gpu::Device& device = kernels_->device();
    const NetCode net = steering ? walker_code(*steering) : NetCode();
    make_room(sizeof(glm::vec4) * static_cast<std::size_t>(figure.restriction ? 3 : 1 + net.quads), net.cost);
    if (has_graph) {
        shader_ = graph_shader(device, figure.graph()->size());
    } else if (figure.restriction) {
        shader_ = restricted_shader(device, figure.system.dimension);
    } else {
        shader_ = steering ? shader_for(device, net)
                           : chain_shader(device, figure.system.dimension,
                                          chain_length_for(figure.system.maps.size()));
    }
    steering_ = steering;
    on_flame_ = false;
}

void Walkers::set_system(gpu::Commands& commands, const Figure& figure, std::uint64_t seed) {
    const Ifs& system = figure.system;
    choose_kernel(figure);
    space_ = {figure.net_choice ? figure.extent.pivot : figure.extent.box.center(), figure.extent.reach};
    constants_.transition_share =
        figure.net_choice ? static_cast<float>(figure.net_choice->transition_share) : 0;
    constants_.trail = figure.net_choice ? static_cast<float>(figure.net_choice->trail) : 0;
    random_ = Random(seed);
    rotation_ = static_cast<std::uint32_t>(random_.bits());

    constants_.map_count = static_cast<std::uint32_t>(system.maps.size());
    constants_.start = glm::vec4((sample_attractor(system, 1).front() - space_.origin) / space_.unit, 0.5F);
    constants_.settle_steps = static_cast<std::uint32_t>(settling_steps(system));
    const petri::StateGraph* graph = figure.graph();
    constants_.states = graph != nullptr ? static_cast<std::uint32_t>(graph->size()) : 0;
    if (graph != nullptr) {
        commands.upload(maps_, pack_exits(*graph, system, constants_.transition_share, space_));
        constants_.start.z = static_cast<float>(first_node(*graph));
    } else {
        commands.upload(maps_, pack_maps(system, space_));
    }
    constants_.homes = 0;
    if (const auto& restriction = figure.restriction) {
        const std::vector<std::uint32_t> exits = pack_restriction(*restriction, space_);
        exits_.ensure(kernels_->device(), exits.size() * sizeof(exits.front()));
        commands.upload(exits_, exits);
        constants_.language_states = static_cast<std::uint32_t>(restriction->states());
        constants_.homes = static_cast<std::uint32_t>(restriction->homes().size());
        constants_.settle_steps *= 8; // Most of them are spent away from home.
    }
}

void Walkers::set_flame(gpu::Commands& commands, const flame::Flame& flame, std::uint64_t seed,
                        bool moves_on) {
    const gpu::ShaderName shader = shader_for(kernels_->device(), flame);
    const bool have_started = on_flame_ && constants_.renewal < 1;
    const bool go_on = moves_on && have_started;
    const std::uint32_t settling_anew = moves_on ? 40 : 200;
    constants_ = {.settle_steps = go_on && shader == shader_ ? 6 : settling_anew,
                  .renewal = go_on ? 0.03F : 1};
    make_room(sizeof(glm::vec4), 50 * flame_cost(flame));
    shader_ = shader;
    steering_ = nullptr;
    on_flame_ = true;
    space_ = {};
    random_ = Random(go_on ? random_.bits() : seed);
    rotation_ = 0;
    const std::vector<glm::uvec4> table = pack_flame(flame);
    flame_table_.ensure(kernels_->device(), table.size() * sizeof(table.front()));
    commands.upload(flame_table_, table);
}

void Walkers::warm_up(gpu::Commands& commands, const flame::Flame& flame, const Histogram& histogram) {
    const std::vector<glm::uvec4> rows = pack_flame(flame);
    const gpu::Buffer table(kernels_->device(), rows.size() * sizeof(rows.front()));
    commands.upload(table, rows);
    const Histogram::Band& band = histogram.bands().front();
    commands.dispatch(kernels_->get(shader_for(kernels_->device(), flame)), {1},
                      shader::WalkConstants{.piece_count = 1, .renewal = 1},
                      {table, palette_, pieces_, walkers_, band.cells, band.carries});
}

void Walkers::set_target(gpu::Commands& commands, const std::vector<std::vector<Piece>>& pieces,
                         const Lens& lens, const std::vector<glm::uvec4>& palette) {
    const std::vector<shader::Piece> packed =
        constants_.states > 0 ? pack_state_pieces(pieces, space_) : pack_pieces(pieces.front(), space_);
    commands.upload(pieces_, packed);
    commands.upload(palette_, palette);
    constants_.piece_count = static_cast<std::uint32_t>(packed.size());
    constants_.antialias = static_cast<float>(lens.antialias);
    constants_.fog = static_cast<float>(lens.fog);
    constants_.blur = static_cast<float>(lens.blur);
}

void Walkers::play(gpu::Commands& commands, const Histogram& histogram, std::uint64_t points) {
    if (!has_target()) {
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

void Walkers::deal_hands(gpu::Commands& commands) {
    constexpr std::size_t hands_per_piece = 32;
    const std::size_t wanted =
        std::min(hands_per_piece * constants_.piece_count, most_dealt_pieces) / constants_.states;
    const std::size_t hands = std::clamp<std::size_t>(std::bit_floor(wanted), shader::row_threads, count_);
    constants_.hand_shift = static_cast<std::uint32_t>(std::countr_zero(uint_range / hands));
    commands.dispatch(
        kernels_->get(deal_shader), {static_cast<int>(hands), static_cast<int>(constants_.states)},
        shader::DealConstants{constants_.hand_shift, constants_.states, constants_.piece_count, rotation_},
        {pieces_, hands_});
}

void Walkers::play_round(gpu::Commands& commands, const Histogram& histogram, std::uint64_t points) {
    constexpr std::uint32_t golden_turn = 0x9E3779B9;
    constants_.size = {histogram.size().width, histogram.size().height};
    constants_.seed = static_cast<std::uint32_t>(random_.bits());
    constants_.walker_share = static_cast<std::uint32_t>(uint_range / count_);
    constants_.share_offset = (rotation_ += golden_turn) / count_;
    constants_.steps = static_cast<std::uint32_t>(points / count_);
    constants_.extra_step = static_cast<std::uint32_t>(points % count_) * constants_.walker_share;
    const bool has_graph = constants_.states > 0;
    if (has_graph) {
        deal_hands(commands);
    }
    gpu::ShaderName shader = shader_;
    if (histogram.has_spares()) {
        shader.macros.emplace_back("SPARES");
    }
    const gpu::Kernel kernel = kernels_->get(shader);
    for (const Histogram::Band& band : histogram.bands()) {
        constants_.band = band.layout;
        constants_.keep_walkers = &band == &histogram.bands().back() ? 1 : 0;
        const Size threads{static_cast<int>(count_)};
        const gpu::Buffer& table = on_flame_ ? flame_table_ : maps_;
        if (constants_.homes > 0 || histogram.has_spares()) {
            commands.dispatch(kernel, threads, constants_,
                              {table, palette_, pieces_, walkers_, band.cells, band.carries,
                               histogram.has_spares() ? band.cells : exits_});
        } else {
            commands.dispatch(
                kernel, threads, constants_,
                {table, palette_, has_graph ? hands_ : pieces_, walkers_, band.cells, band.carries});
        }
        commands.submit();
    }
    constants_.settle_steps = 0;
    // Not every flame forgets where its walkers began. As in flam3, they last about this long.
    constexpr float lifetime = 10000;
    constants_.renewal = static_cast<float>(constants_.steps) / lifetime;
}

} // namespace fernlight
