#pragma once

#include "render/chaos/flame_developer.hpp"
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

    bool aim(gpu::Commands& commands, const LayerShot& layer) override;
    void refine(gpu::Commands& commands, Effort effort) override;
    const gpu::Image& develop(gpu::Commands& commands) override;
    Array raw_data(gpu::Commands& commands) override;

private:
    /// All that the histogram depends on.
    struct Subject {
        Figure figure;
        std::uint64_t seed = 0;
        Viewport viewport;
        Lens lens;
        PaletteMapping colors;

        bool operator==(const Subject&) const = default;
    };

    static Subject subject_of(const LayerShot& layer);
    void aim_walkers(gpu::Commands& commands, const Subject& subject, const std::optional<Subject>& last,
                     bool is_live);
    void warm_up(gpu::Commands& commands, const ChaosModel& model);
    std::vector<std::vector<Piece>> pieces_of(const Subject& subject) const;

    const gpu::Device* device_;
    Walkers walkers_;
    Histogram histogram_;
    ToneMapper tone_mapper_;
    FlameDeveloper flame_developer_;
    Tone tone_;
    flame::Look look_;
    double cells_in_a_unit_ = 0; ///< Of area.
    double walked_mass_ = 1;     ///< The share of a flame that its points are spent on.
    std::uint64_t points_ = 0;

    const Model* warmed_ = nullptr; ///< Only ever compared.
    std::optional<Subject> subject_;
    Box bounds_;
};

} // namespace fernlight
