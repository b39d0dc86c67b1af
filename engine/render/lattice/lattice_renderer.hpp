#pragma once

#include "core/stopwatch.hpp"
#include "render/lattice/lattice_painter.hpp"
#include "render/layer_renderer.hpp"

namespace fernlight {

/// Draws a `LatticeModel`. Its work is the steps up to the time that is wanted.
class LatticeRenderer final : public LayerRenderer {
public:
    explicit LatticeRenderer(gpu::KernelLibrary& kernels) : run_(kernels), painter_(kernels) {}

    static std::vector<gpu::ShaderName> shaders(const gpu::Device& /*device*/) { return {}; }
    static std::vector<gpu::ShaderName> later_shaders(const gpu::Device& device, const Model& model,
                                                      const Settings& settings);

    bool begin_frame(gpu::Commands& commands, const LayerFrame& layer) override;
    void accumulate(gpu::Commands& commands, WorkBudget budget) override;
    std::optional<double> completion() const override { return borrowed_ ? 1 : run_.share_done(); }
    const gpu::Image& resolve(gpu::Commands& commands) override;
    Array raw_data(gpu::Commands& commands) override;
    std::any snapshot() const override { return shown_; }

private:
    LatticeFrames frames() const { return borrowed_ ? *borrowed_ : run_.frames(); }
    /// Returns whether they changed.
    bool choose_frames();

    LatticeRun run_;
    LatticePainter painter_;
    std::optional<LatticeFrames> borrowed_; ///< From a snapshot, in place of the run's.
    LatticePainter::Setting setting_;
    LatticeFrames shown_;
    Stopwatch behind_; ///< Since it was last up to time.
    double total_ = 1; ///< b.
    bool live_ = false;
};

} // namespace fernlight
