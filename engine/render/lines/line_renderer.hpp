#pragma once

#include "render/layer_renderer.hpp"
#include "render/lines/line_canvas.hpp"

namespace fernlight {

/// Draws grammars and generation systems. A live frame starts with a draft of the whole figure, which is as
/// coarse as the time budget requires. The draft is shown until the full drawing is done.
class LineRenderer final : public LayerRenderer {
public:
    explicit LineRenderer(gpu::KernelLibrary& kernels) : canvas_(kernels) {}

    static std::vector<gpu::ShaderName> shaders(const gpu::Device& /*device*/) { return {}; }
    static std::vector<gpu::ShaderName> model_shaders(const gpu::Device& device, const Model& model,
                                                      const Settings& settings);

    bool begin_frame(gpu::Commands& commands, const LayerFrame& layer) override;
    void accumulate(gpu::Commands& commands, WorkBudget budget) override;
    std::optional<double> completion() const override;
    const gpu::Image& resolve(gpu::Commands& commands) override;
    Array raw_data(gpu::Commands& commands) override;

private:
    enum class State : std::uint8_t { blank, drafted, drawing, done };

    void draw_draft(gpu::Commands& commands, double seconds);
    void start_drawing(gpu::Commands& commands);

    LineCanvas canvas_;
    lines::Drawing drawing_;
    lines::Coloring coloring_;
    bool live_ = false;
    State state_ = State::done;
    std::optional<lines::LineBuilder> line_builder_;
    lines::Primitives marks_;
    double visits_left_ = 0;
    double coarseness_ = 1;       ///< The factor by which the last draft multiplied `detail`.
    double visit_seconds_ = 2e-7; ///< The measured cost of one shape in a draft.
    std::vector<float> segments_; ///< For raw data.
};

} // namespace fernlight
