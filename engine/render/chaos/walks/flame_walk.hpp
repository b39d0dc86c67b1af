#pragma once

#include "render/chaos/walks/walk_variant.hpp"

namespace fernlight {

/// Applies a flame's xforms, in a shader that is generated for its variations: see
/// shaders/flame/walk_flame.comp. In a live picture, walkers go on from where they are when the flame
/// changes.
class FlameWalk final : public WalkVariant {
public:
    explicit FlameWalk(gpu::KernelLibrary& library) : WalkVariant(library) {}

    static bool accepts(const Figure& figure) { return figure.flame_state.has_value(); }
    static std::vector<gpu::ShaderName> model_shaders(const gpu::Device& device, const Figure& figure);

    WalkSetup set_figure(gpu::Commands& commands, const Figure& figure, bool is_live) override;
    void begin_round(gpu::Commands& commands, const RoundInfo& round) override;
    void dispatch(const WalkDispatch& shared) const override {
        shared.run(constants_, piece_table(), table_);
    }

private:
    static gpu::ShaderName shader_for(const gpu::Device& device, const flame::Flame& flame);

    gpu::Buffer table_;
    shader::FlameWalkConstants constants_{};
    float next_restart_share_ = 1; ///< For the next round. It is 1 until the walkers have started.
};

/// A figure with only as much as `FlameWalk` needs.
Figure figure_of_flame(flame::Flame flame);

} // namespace fernlight
