#pragma once

#include "render/chaos/flame_tone_mapper.hpp"
#include "render/chaos/tone_mapper.hpp"
#include "render/chaos/walkers.hpp"
#include "render/layer_renderer.hpp"
#include "scene/chaos_model.hpp"

#include <optional>

namespace fernlight {

/// Draws a `ChaosModel` by the chaos game.
class AttractorRenderer final : public LayerRenderer {
public:
    explicit AttractorRenderer(gpu::KernelLibrary& kernels);

    static std::vector<gpu::ShaderName> shaders(const gpu::Device& device);
    static std::vector<gpu::ShaderName> later_shaders(const gpu::Device& device, const Model& model,
                                                      const Settings& settings);

    static int reach(const Model& model, const Settings& settings, const FrameRequest& shot);

    bool begin_frame(gpu::Commands& commands, const LayerFrame& layer) override;
    void accumulate(gpu::Commands& commands, WorkBudget budget) override;
    bool skips_points() const override { return !walkers_.has_target(); }
    const gpu::Image& resolve(gpu::Commands& commands) override;
    Array raw_data(gpu::Commands& commands) override;
    std::any snapshot() const override;

private:
    /// All that the histogram depends on.
    struct Subject {
        Figure figure;
        std::uint64_t seed = 0;
        Viewport viewport; ///< Of the whole picture.
        Crop cells;
        Lens lens;
        PaletteMapping colors;

        bool operator==(const Subject&) const = default;
    };

    static Subject subject_of(const LayerFrame& layer);
    void aim_walkers(gpu::Commands& commands, const Subject& subject, const std::optional<Subject>& last,
                     bool is_live);
    void warm_up(gpu::Commands& commands, const ChaosModel& model);
    void play_owed_points(gpu::Commands& commands);
    /// The points that the whole figure would have had, if none were spared for being out of view.
    double dose() const {
        return std::max(static_cast<double>(points_), 1.0) / std::max(walked_mass_, 1e-290);
    }

    const gpu::Device* device_;
    Walkers walkers_;
    Histogram histogram_;
    ToneMapper tone_mapper_;
    FlameToneMapper flame_developer_;
    Tone tone_;
    flame::Look look_;
    double cells_in_a_unit_ = 0; ///< Of area.
    double walked_mass_ = 1;     ///< The share of the figure that the whole picture's points are spent on.
    std::uint64_t points_ = 0;   ///< In the whole picture.
    double cropped_share_ = 1;   ///< Of those, the share that a tile needs.
    double owed_points_ = 0;
    std::optional<Metering> whole_; ///< Its gain is for a dose of 1.

    const Model* warmed_ = nullptr; ///< Only ever compared.
    std::optional<Subject> subject_;
    Box bounds_;
};

} // namespace fernlight
