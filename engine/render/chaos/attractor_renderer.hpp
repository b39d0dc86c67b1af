#pragma once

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
        double color_shift = 0;
        double color_range = 1;
        bool color_fit = true;

        bool operator==(const Subject&) const = default;
    };

    static Subject subject_of(const LayerShot& layer);
    static PaletteMapping palette_mapping(const Subject& subject);
    std::vector<std::vector<Piece>> pieces_of(const Subject& subject) const;

    const gpu::Device* device_;
    Walkers walkers_;
    Histogram histogram_;
    ToneMapper tone_mapper_;
    Tone tone_;
    std::optional<Subject> subject_;
    Box bounds_;
};

} // namespace fernlight
