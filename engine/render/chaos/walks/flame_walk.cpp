#include "render/chaos/walks/flame_walk.hpp"

#include "render/chaos/walks/flame_code.hpp"

#include <utility>

namespace fernlight {

gpu::ShaderName FlameWalk::shader_for(const gpu::Device& device, const flame::Flame& flame) {
    constexpr std::size_t max_unrolled_variations = 8;
    const bool unrolls = variations_per_step(flame) <= max_unrolled_variations;
    return walk_shader(
        device, 2,
        {"walk_flame.comp", {unrolls ? "STEP_LOOP=unroll" : "STEP_LOOP=dont_unroll"}, flame_code(flame)});
}

std::vector<gpu::ShaderName> FlameWalk::model_shaders(const gpu::Device& device, const Figure& figure) {
    return {shader_for(device, accepted_part(figure.flame_state).pose.flame)};
}

WalkSetup FlameWalk::set_figure(gpu::Commands& commands, const Figure& figure, bool is_live) {
    const flame::Flame& flame = accepted_part(figure.flame_state).pose.flame;
    const std::vector<glm::uvec4> table = pack_flame(flame);
    // The size is exact, because a buffer left by a larger flame might exceed the limit for uniform buffers.
    if (const std::size_t bytes = std::span(table).size_bytes(); table_.bytes() != bytes) {
        table_ = gpu::Buffer(device(), bytes);
    }
    commands.upload(table_, table);

    gpu::ShaderName name = shader_for(device(), flame);
    const bool continues = is_live && next_restart_share_ < 1;
    const bool changes_little = continues && name == shader_name();
    const std::uint32_t full_settling = is_live ? 40 : 200;
    set_shader(std::move(name));
    next_restart_share_ = continues ? 0.03F : 1;
    return {.settle_steps = changes_little ? 6 : full_settling,
            .step_cost = 50 * variations_per_step(flame),
            .continues = continues,
            .randomizes_rotation = false};
}

void FlameWalk::begin_round(gpu::Commands& /*commands*/, const RoundInfo& round) {
    // In some flames a walker never forgets where it began. So, as in flam3, it restarts after about this
    // many steps.
    constexpr float lifetime = 10000;
    constants_.restart_share = std::exchange(next_restart_share_, static_cast<float>(round.steps) / lifetime);
}

Figure figure_of_flame(flame::Flame flame) {
    return {.palette = Palette(std::vector{glm::dvec3(1)}),
            .flame_state = FlameState{.pose = {.flame = std::move(flame)}}};
}

} // namespace fernlight
