#include "render/chaos/walks/marking_walk.hpp"

#include "models/ifs/attractor.hpp"

namespace fernlight {

MarkingWalk::MarkingWalk(gpu::KernelLibrary& library)
    : WalkVariant(library), maps_(library.device(), map_table_bytes) {}

gpu::ShaderName MarkingWalk::shader_for(const gpu::Device& device, const NetCode& code) {
    return walk_shader(device, 2, {"walk_marking.comp", {}, code.glsl});
}

std::vector<gpu::ShaderName> MarkingWalk::model_shaders(const gpu::Device& device, const Figure& figure) {
    return {shader_for(device, walker_code(*accepted_part(figure.net_choice).chaos_net))};
}

WalkSetup MarkingWalk::set_figure(gpu::Commands& commands, const Figure& figure, bool /*is_live*/) {
    const NetChoice& choice = accepted_part(figure.net_choice);
    if (choice.chaos_net != net_) {
        code_ = walker_code(*choice.chaos_net);
        set_shader(shader_for(device(), code_));
        net_ = choice.chaos_net;
    }
    const WalkerSpace space{figure.extent.pivot, figure.extent.reach};
    commands.upload(maps_, pack_maps(figure.system, space));
    constants_ = {starting_walker(figure.system, space), static_cast<float>(choice.transition_share),
                  static_cast<float>(choice.trail)};
    return {.space = space,
            .settle_steps = static_cast<std::uint32_t>(settling_steps(figure.system)),
            .walker_quads = 1 + static_cast<std::size_t>(code_.quads),
            .step_cost = static_cast<std::size_t>(code_.cost)};
}

} // namespace fernlight
