#pragma once

#include "render/chaos/walks/walk_variant.hpp"

namespace fernlight {

/// Chooses each map by its probability: see shaders/chaos/walk_ifs.comp.
class IfsWalk final : public WalkVariant {
public:
    explicit IfsWalk(gpu::KernelLibrary& library);

    static bool accepts(const Figure& /*figure*/) { return true; }
    static std::vector<gpu::ShaderName> shaders(const gpu::Device& device);

    WalkSetup set_figure(gpu::Commands& commands, const Figure& figure, bool is_live) override;
    PieceLists pieces_in_view(const Figure& figure, const Viewport& viewport) const override;
    void dispatch(const WalkDispatch& shared) const override { shared.run(constants_, piece_table(), maps_); }

private:
    static gpu::ShaderName shader_for(const gpu::Device& device, int dimension, int chain_length);

    gpu::Buffer maps_;
    shader::IfsWalkConstants constants_{};
    Box bounds_; ///< Encloses the attractor.
};

} // namespace fernlight
