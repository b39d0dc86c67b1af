#pragma once

#include "editing/jobs/background_renderer.hpp"
#include "editing/jobs/learning_job.hpp"
#include "ui/editor.hpp"

namespace fernlight::ui {

/// Learns from a drawing or a picture, shows the input beside the result, and opens the result as a scene.
class LearningPanel final : public Editor {
public:
    using Upload = std::function<gpu::Image(const Picture8&)>;

    LearningPanel(BackgroundRenderer& background_renderer, Upload upload)
        : background_renderer_(&background_renderer), upload_(std::move(upload)) {}

    bool update(Workspace& workspace) override;
    void draw(Workspace& workspace, const Rectangle& place) override;
    bool draw_handles(Workspace& /*workspace*/, const Rectangle& /*canvas*/) override { return false; }
    bool busy() const override { return learning_job_.busy(); }

private:
    void receive(Workspace& workspace, LearningJob::Outcome outcome);
    void draw_comparison(Workspace& workspace, const Rectangle& clip) const;
    void draw_result();

    BackgroundRenderer* background_renderer_;
    Upload upload_;
    LearningJob learning_job_;
    Path file_;
    std::optional<LearningJob::Outcome> outcome_;
    gpu::Image input_;
    std::shared_ptr<gpu::Image> learned_;
    double tolerance_ = 1;
};

} // namespace fernlight::ui
