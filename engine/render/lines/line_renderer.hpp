#pragma once

#include "render/layer_renderer.hpp"
#include "render/lines/line_canvas.hpp"

namespace fernlight {

/// Draws grammars and generation systems. A live frame is first drawn whole, as coarsely as its time demands;
/// that sketch shows until the fine drawing is done.
class LineRenderer final : public LayerRenderer {
public:
    explicit LineRenderer(gpu::KernelLibrary& kernels) : canvas_(kernels) {}

    static std::vector<gpu::ShaderName> shaders(const gpu::Device& /*device*/) { return {}; }
    static std::vector<gpu::ShaderName> later_shaders(const gpu::Device& device, const Model& model,
                                                      const Settings& settings);

    bool begin_frame(gpu::Commands& commands, const LayerFrame& layer) override;
    void accumulate(gpu::Commands& commands, WorkBudget budget) override;
    std::optional<double> completion() const override;
    const gpu::Image& resolve(gpu::Commands& commands) override;
    Array raw_data(gpu::Commands& commands) override;

private:
    enum class Stage : std::uint8_t { blank, sketched, drawing, done };

    void sketch(gpu::Commands& commands, double seconds);
    void start_drawing(gpu::Commands& commands);

    LineCanvas canvas_;
    lines::Drawing drawing_;
    lines::Inks inks_;
    bool live_ = false;
    Stage stage_ = Stage::done;
    std::optional<lines::Draughtsman> draughtsman_;
    lines::Marks marks_;
    double visits_left_ = 0;
    double coarseness_ = 1;       ///< Of the last sketch, as a factor on the detail.
    double visit_seconds_ = 2e-7; ///< What a sketch has cost for each shape.
    std::vector<float> segments_; ///< For raw data.
};

} // namespace fernlight
