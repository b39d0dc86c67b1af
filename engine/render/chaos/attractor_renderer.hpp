#pragma once

#include "render/chaos/chaos_frame.hpp"
#include "render/chaos/flame_tone_mapper.hpp"

#include <optional>

namespace fernlight {

/// Draws a `ChaosModel` by the chaos game.
class AttractorRenderer final : public LayerRenderer {
public:
    explicit AttractorRenderer(gpu::KernelLibrary& kernels);

    static std::vector<gpu::ShaderName> shaders(const gpu::Device& device);
    static std::vector<gpu::ShaderName> model_shaders(const gpu::Device& device, const Model& model,
                                                      const Settings& settings);

    static int tile_margin(const Model& model, const Settings& settings, const FrameRequest& request);

    bool begin_frame(gpu::Commands& commands, const LayerFrame& layer) override;
    void accumulate(gpu::Commands& commands, WorkBudget budget) override;
    bool skips_points() const override { return !walkers_.has_target(); }
    const gpu::Image& resolve(gpu::Commands& commands) override;
    Array raw_data(gpu::Commands& commands) override;
    std::any snapshot() const override;

private:
    void prepare_histogram(gpu::Commands& commands, const HistogramInputs& inputs, bool is_live);
    void set_walker_target(gpu::Commands& commands, const HistogramInputs& inputs);
    void warm_up(gpu::Commands& commands, const ChaosModel& model);
    void plot_pending_points(gpu::Commands& commands);
    /// The number of points that the whole figure would have had at this density, in view or not.
    double figure_points() const {
        return std::max(static_cast<double>(points_), 1.0) / std::max(walked_mass_, 1e-290);
    }

    const gpu::Device* device_;
    Walkers walkers_;
    Histogram histogram_;
    ToneMapper tone_mapper_;
    FlameToneMapper flame_tone_mapper_;

    std::optional<HistogramInputs> inputs_;
    Tone tone_;
    flame::ToneMapping look_;
    double cells_per_unit_area_ = 0;
    /// For a tile, the metering of the whole picture. Its `hit_gain` is for `figure_points()` equal to 1.
    std::optional<Metering> whole_metering_;

    double walked_mass_ = 1;    ///< The fraction of the figure that the whole picture's points are spent on.
    std::uint64_t points_ = 0;  ///< In the whole picture.
    double crop_share_ = 1;     ///< The fraction of those points that this tile needs.
    double pending_points_ = 0; ///< Counted for this tile, and not yet plotted.

    const Model* warmed_model_ = nullptr; ///< It is compared, and never dereferenced.
};

} // namespace fernlight
