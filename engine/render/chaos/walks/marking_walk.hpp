#pragma once

#include "render/chaos/walks/walk_variant.hpp"
#include "render/petri/net_code.hpp"

namespace fernlight {

/// Gives each walker a marking of a Petri net, in a shader that is generated for that net: see
/// shaders/chaos/walk_marking.comp. It works for any net, but cannot cut the figure into pieces.
class MarkingWalk final : public WalkVariant {
public:
    explicit MarkingWalk(gpu::KernelLibrary& library);

    static bool accepts(const Figure& figure) { return figure.net_choice.has_value(); }
    static std::vector<gpu::ShaderName> model_shaders(const gpu::Device& device, const Figure& figure);

    WalkSetup set_figure(gpu::Commands& commands, const Figure& figure, bool is_live) override;
    void dispatch(const WalkDispatch& shared) const override { shared.run(constants_, piece_table(), maps_); }

private:
    static gpu::ShaderName shader_for(const gpu::Device& device, const NetCode& code);

    gpu::Buffer maps_;
    shader::MarkingWalkConstants constants_{};
    std::shared_ptr<const petri::ChaosNet> net_; ///< The net that `code_` was generated for.
    NetCode code_;
};

} // namespace fernlight
