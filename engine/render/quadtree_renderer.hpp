#pragma once

#include "models/geometry/keyframes.hpp"
#include "models/quadtree/grammar.hpp"
#include "render/layer_renderer.hpp"

namespace fernlight {

/// Derives a quad-tree grammar level by level, each only where it is in view, until its cells are pixels.
class QuadtreeRenderer final : public LayerRenderer {
public:
    explicit QuadtreeRenderer(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    static std::vector<gpu::ShaderName> shaders(const gpu::Device& /*device*/) { return {}; }
    static std::vector<gpu::ShaderName> later_shaders(const gpu::Device& device, const Model& model,
                                                      const Settings& settings);

    bool begin_frame(gpu::Commands& commands, const LayerFrame& layer) override;
    void accumulate(gpu::Commands& /*commands*/, WorkBudget /*budget*/) override {}
    std::optional<double> completion() const override { return 1; }
    const gpu::Image& resolve(gpu::Commands& commands) override;
    Array raw_data(gpu::Commands& commands) override;

private:
    struct Subject {
        std::shared_ptr<const quadtree::Grammar> grammar;
        int source_levels = 0;
        double depth = 0;
        bool tiles = false;
        std::array<std::uint64_t, 2> seeds{};
        double fade = 0; ///< From the first seed to the second.
        View view;
        Size size;

        bool operator==(const Subject&) const = default;
    };

    void load_lights(gpu::Commands& commands, int levels_left);
    void draw(gpu::Commands& commands, std::uint64_t seed, double weight);

    gpu::KernelLibrary* kernels_;
    Subject subject_;
    bool drawn_ = false;
    std::optional<int> lights_levels_; ///< What `lights_` was made for.
    gpu::Buffer rules_;
    gpu::Buffer lights_;
    std::array<gpu::Image, 2> levels_;
    gpu::Image cells_;
    gpu::Image light_;
};

} // namespace fernlight
