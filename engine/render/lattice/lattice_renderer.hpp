#pragma once

#include "core/stopwatch.hpp"
#include "render/lattice/lattice_painter.hpp"
#include "render/layer_renderer.hpp"

namespace fernlight {

/// Draws a `LatticeModel`. `accumulate` computes the steps up to the frame's time.
class LatticeRenderer final : public LayerRenderer {
public:
    explicit LatticeRenderer(gpu::KernelLibrary& kernels) : run_(kernels), painter_(kernels) {}

    static std::vector<gpu::ShaderName> shaders(const gpu::Device& /*device*/) { return {}; }
    static std::vector<gpu::ShaderName> model_shaders(const gpu::Device& device, const Model& model,
                                                      const Settings& settings);

    bool begin_frame(gpu::Commands& commands, const LayerFrame& layer) override;
    void accumulate(gpu::Commands& commands, WorkBudget budget) override;
    std::optional<double> completion() const override { return snapshot_frames_ ? 1 : run_.share_done(); }
    const gpu::Image& resolve(gpu::Commands& commands) override;
    Array raw_data(gpu::Commands& commands) override;
    std::any snapshot() const override { return shown_; }

private:
    LatticeFrames frames() const { return snapshot_frames_ ? *snapshot_frames_ : run_.frames(); }
    /// Chooses the frames to show, and returns whether they changed.
    bool choose_frames();

    LatticeRun run_;
    LatticePainter painter_;
    std::optional<LatticeFrames> snapshot_frames_; ///< If set, they replace the frames of `run_`.
    LatticePainter::Inputs inputs_;
    LatticeFrames shown_;
    Stopwatch behind_; ///< The time since the run last caught up with the frame's time.
    double total_ = 1; ///< The sum of the three concentrations, b.
    bool live_ = false;
};

} // namespace fernlight
