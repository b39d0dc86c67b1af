#pragma once

#include "render/chaos/walks/walk_variant.hpp"

namespace fernlight {

/// Follows the state graph of a Petri net that has few markings: see shaders/chaos/walk_state_graph.comp.
/// Each state has its own pieces, so the figure stays dense when zoomed.
class StateGraphWalk final : public WalkVariant {
public:
    explicit StateGraphWalk(gpu::KernelLibrary& library);

    static bool accepts(const Figure& figure) { return figure.graph() != nullptr; }
    static std::vector<gpu::ShaderName> shaders(const gpu::Device& device);

    WalkSetup set_figure(gpu::Commands& commands, const Figure& figure, bool is_live) override;
    PieceLists pieces_in_view(const Figure& figure, const Viewport& viewport) const override;
    /// The masses do not say how often a walker is in each state.
    bool mass_measures_points() const override { return false; }
    void begin_round(gpu::Commands& commands, const RoundInfo& round) override;
    void dispatch(const WalkDispatch& shared) const override { shared.run(constants_, piece_sets_, exits_); }

private:
    static gpu::ShaderName shader_for(const gpu::Device& device, std::size_t states);

    std::vector<shader::Piece> packed_pieces(const PieceLists& pieces,
                                             const WalkerSpace& space) const override;

    gpu::Buffer exits_;
    gpu::Buffer piece_sets_;
    shader::StateGraphWalkConstants constants_{};
};

} // namespace fernlight
