#pragma once

#include "models/geometry/keyframes.hpp"
#include "models/quadtree/grammar.hpp"
#include "render/layer_renderer.hpp"

namespace fernlight {

/// Expands a quad-tree grammar level by level, until its cells are as small as pixels. Only the cells in view
/// are expanded.
class QuadtreeRenderer final : public LayerRenderer {
public:
    explicit QuadtreeRenderer(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    static std::vector<gpu::ShaderName> shaders(const gpu::Device& /*device*/) { return {}; }
    static std::vector<gpu::ShaderName> model_shaders(const gpu::Device& device, const Model& model,
                                                      const Settings& settings);

    bool begin_frame(gpu::Commands& commands, const LayerFrame& layer) override;
    void accumulate(gpu::Commands& /*commands*/, WorkBudget /*budget*/) override {}
    std::optional<double> completion() const override { return 1; }
    const gpu::Image& resolve(gpu::Commands& commands) override;
    Array raw_data(gpu::Commands& commands) override;

private:
    /// Everything that the picture depends on.
    struct Inputs {
        std::shared_ptr<const quadtree::Grammar> grammar;
        int source_levels = 0;
        double depth = 0;
        bool tiles = false;
        std::array<std::uint64_t, 2> seeds{};
        double fade = 0; ///< The weight of the second seed's picture.
        View view;
        Size size;

        bool operator==(const Inputs&) const = default;
    };

    void upload_colors(gpu::Commands& commands, int levels_left);
    void draw(gpu::Commands& commands, std::uint64_t seed, double weight);

    gpu::KernelLibrary* kernels_;
    Inputs inputs_;
    bool drawn_ = false;
    std::optional<int> colors_levels_; ///< The `levels_left` that `colors_` was computed for.
    gpu::Buffer rules_;
    gpu::Buffer colors_;
    std::array<gpu::Image, 2> levels_;
    gpu::Image cells_;
    gpu::Image light_;
};

} // namespace fernlight
