#include "render/chaos/walks/restricted_walk.hpp"

#include "models/ifs/attractor.hpp"

#include <cmath>
#include <utility>

namespace fernlight {
namespace {

/// Every exit gets at least one entry in its state's row, however rare it is.
std::vector<std::uint32_t> pack_restriction(const Restriction& restriction, const WalkerSpace& space) {
    const auto arrival = [&](int state) {
        return static_cast<std::uint32_t>(state) << 8U |
               (restriction.accepts(state) ? shader::exit_accepts : 0) |
               (restriction.is_home(state) ? shader::exit_is_home : 0);
    };
    std::vector<std::uint32_t> words;
    for (int state = 0; std::cmp_less(state, restriction.states()); ++state) {
        const std::vector<Restriction::Exit>& exits = restriction.exits(state);
        const auto free_entries = static_cast<double>(shader::exits_per_state - exits.size());
        double sum = 0;
        for (std::size_t filled = words.size(); const Restriction::Exit& exit : exits) {
            sum += exit.probability;
            words.resize(++filled + static_cast<std::size_t>(std::lround(sum * free_entries)),
                         exit.map < 0 ? shader::exit_returns
                                      : static_cast<std::uint32_t>(exit.map) | arrival(exit.target));
        }
    }
    for (const Restriction::Home& home : restriction.homes()) {
        const glm::uvec3 bits = glm::floatBitsToUint(glm::vec3((home.point - space.origin) / space.unit));
        words.insert(words.end(), {bits.x, bits.y, bits.z, arrival(home.state)});
    }
    return words;
}

} // namespace

RestrictedWalk::RestrictedWalk(gpu::KernelLibrary& library)
    : WalkVariant(library), maps_(library.device(), map_table_bytes) {}

std::vector<gpu::ShaderName> RestrictedWalk::model_shaders(const gpu::Device& device, const Figure& figure) {
    return {walk_shader(device, figure.system.dimension, {"walk_restricted.comp"})};
}

WalkSetup RestrictedWalk::set_figure(gpu::Commands& commands, const Figure& figure, bool /*is_live*/) {
    const Restriction& restriction = *figure.restriction;
    const WalkerSpace space{figure.extent.box.center(), figure.extent.reach};
    const std::vector<std::uint32_t> exits = pack_restriction(restriction, space);
    exits_.ensure(device(), std::span(exits).size_bytes());
    commands.upload(exits_, exits);
    commands.upload(maps_, pack_maps(figure.system, space));
    set_shader(model_shaders(device(), figure).front());
    constants_ = {static_cast<std::uint32_t>(restriction.states()),
                  static_cast<std::uint32_t>(restriction.homes().size())};
    // Settling takes longer than for a plain IFS, because the steps away from home do not count.
    return {.space = space,
            .settle_steps = 8 * static_cast<std::uint32_t>(settling_steps(figure.system)),
            .walker_quads = 3};
}

} // namespace fernlight
