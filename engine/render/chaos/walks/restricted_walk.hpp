#pragma once

#include "render/chaos/walks/walk_variant.hpp"

namespace fernlight {

/// Takes only the sequences of maps that an automaton allows: see shaders/chaos/walk_restricted.comp.
class RestrictedWalk final : public WalkVariant {
public:
    explicit RestrictedWalk(gpu::KernelLibrary& library);

    static bool accepts(const Figure& figure) { return figure.restriction != nullptr; }
    static std::vector<gpu::ShaderName> model_shaders(const gpu::Device& device, const Figure& figure);

    WalkSetup set_figure(gpu::Commands& commands, const Figure& figure, bool is_live) override;
    void dispatch(const WalkDispatch& shared) const override {
        shared.run(constants_, piece_table(), maps_, exits_);
    }

private:
    gpu::Buffer maps_;
    gpu::Buffer exits_;
    shader::RestrictedWalkConstants constants_{};
};

} // namespace fernlight
