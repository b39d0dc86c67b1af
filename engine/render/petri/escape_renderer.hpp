#pragma once

#include "render/field_shader.hpp"
#include "render/layer_renderer.hpp"
#include "render/petri/escape_counter.hpp"

namespace fernlight {

/// Draws an `EscapeModel`. Each pass computes one point in every pixel, and its colours are averaged with
/// those of the earlier passes. Live frames keep the counts, so a change of colours does not compute them
/// again.
class EscapeRenderer final : public LayerRenderer {
public:
    explicit EscapeRenderer(gpu::KernelLibrary& kernels);

    static std::vector<gpu::ShaderName> shaders(const gpu::Device& device);
    static std::vector<gpu::ShaderName> model_shaders(const gpu::Device& device, const Model& model,
                                                      const Settings& settings);

    static int tile_margin(const Model& model, const Settings& settings, const FrameRequest& request);

    bool begin_frame(gpu::Commands& commands, const LayerFrame& layer) override;
    void accumulate(gpu::Commands& commands, WorkBudget budget) override;
    std::optional<double> completion() const override;
    const gpu::Image& resolve(gpu::Commands& commands) override;
    Array raw_data(gpu::Commands& commands) override;
    std::any snapshot() const override { return shader_.levels(); }

private:
    /// Everything that the counts depend on.
    struct Inputs {
        std::shared_ptr<const petri::EscapeProgram> program;
        petri::Variables variables;
        std::vector<int> color_places;
        View view;
        Size size;
        std::uint32_t limit = 0;
        std::uint32_t seed = 0;

        bool operator==(const Inputs&) const = default;
    };

    gpu::Image& field_of(int pass) { return fields_[purpose_ == Purpose::live ? pass : 0]; }
    void begin_pass(gpu::Commands& commands);
    void shade_next(gpu::Commands& commands);

    const gpu::Device* device_;
    EscapeCounter counter_;
    FieldShader shader_;
    Inputs inputs_;
    std::optional<Shading> shading_;
    Purpose purpose_ = Purpose::file;
    std::vector<gpu::Image> fields_;
    int passes_ = 1;
    int counted_ = 0;
    int shaded_ = 0;
    bool counting_ = false; ///< Whether pass `counted_` has begun.
};

} // namespace fernlight
