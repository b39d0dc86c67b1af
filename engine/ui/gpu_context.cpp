#include "ui/gpu_context.hpp"

#include "core/text.hpp"
#include "render/shaders.hpp"
#include "ui/widgets.hpp"

#include <utility>

namespace fernlight::ui {
namespace {

double default_frame_rate(const gpu::Device& device, const Window& window, const AppOptions& options) {
    constexpr std::size_t small_picture = std::size_t{800} * 500;
    if (device.info().type != gpu::DeviceType::software) {
        return std::min(Window::refresh_rate(), 60);
    }
    return std::max(window.pixels().area(), options.outputs.size.value_or(Size()).area()) <= small_picture
               ? 30
               : 15;
}

} // namespace

GpuContext::GpuContext(const Window& window, const AppOptions& options)
    : window_(&window), device_(Window::device_options(options.device)),
      frames_per_second_(options.frames_per_second.value_or(default_frame_rate(device_, window, options))),
      kernels_(device_, shader_sources()), reloader_(options.shader_folder),
      screen_(device_, window, options.ui_scale), show_renderer_(kernels_, frames_per_second_),
      evaluator_(options.device), thumbnails_(kernels_), background_renderer_(kernels_),
      overlay_(evaluator_, thumbnails_, background_renderer_,
               [this](const Picture8& picture) { return upload_picture(picture); }),
      commands_(device_) {
    Renderer::compile_ahead(kernels_);
}

gpu::Image GpuContext::upload_picture(const Picture8& picture) {
    gpu::Image image(device_, picture.size, gpu::Format::rgba8);
    commands_.upload(image, picture.channels);
    commands_.finish();
    return image;
}

bool GpuContext::busy() const {
    return !show_renderer_.finished() || background_renderer_.busy() || thumbnails_.busy() ||
           overlay_.busy() || in_gesture();
}

bool GpuContext::preload_cues(Workspace& workspace, const FramePlan& plan) {
    const Size output = workspace.outputs.size().value_or(window_->pixels());
    std::size_t remaining = 1;
    for (const Stopwatch watch; remaining > 0 && watch.seconds() < 0.25;) {
        remaining = show_renderer_.preload(commands_, plan, output, workspace.session.notices());
    }
    const std::vector<Cue>& cues = workspace.session.show().cues;
    const auto last = std::ranges::find(cues.rbegin(), cues.rend(), Readiness::ready,
                                        [&](const Cue& cue) { return show_renderer_.readiness(cue.id); });
    const gpu::Image thumbnail = last != cues.rend() ? show_renderer_.thumbnail_of(last->id) : gpu::Image();
    if (window_->drawable_size().area() > 0) {
        screen_.begin_frame({});
        const glm::vec2 middle = glm::floor(from_imgui(ImGui::GetIO().DisplaySize) / 2.0F);
        const glm::vec2 half = glm::round(glm::vec2(theme::points(120), theme::points(68)));
        const Rectangle place{middle - half * glm::vec2(1, 2), middle + half * glm::vec2(1, 0)};
        if (workspace.overlay) {
            begin_card("preloading", middle, {0.5F, 0}, ImGuiWindowFlags_NoBackground);
            text(fmt::format("Preloading {}: cue {} of {}", excerpt(workspace.session.title()),
                             std::min(cues.size() - remaining + 1, cues.size()), cues.size()),
                 theme::muted);
            ImGui::End();
        }
        // Without the overlay an audience may be watching, so only a tiny corner is drawn. That is enough to
        // prepare the driver for the first real frame.
        const Rectangle clip = workspace.overlay ? place : Rectangle{place.low, place.low + 2.0F};
        screen_.present(std::vector<Placement>{{thumbnail, place, clip}}, false);
    }
    screen_.project(workspace.outputs.projector_window(), {}, 1);
    return remaining > 0;
}

void GpuContext::lay_out(Workspace& workspace, const Events& events, const std::string& status) {
    if (reloader_.update(kernels_, workspace.session.notices())) {
        show_renderer_.restart();
    }
    canvas_size_ = {};
    if (window_->drawable_size().area() > 0) {
        screen_.begin_frame(events);
        workspace.pictures.clear();
        workspace.show_renderer = &show_renderer_;
        canvas_ = overlay_.draw(workspace, background_renderer_, status);
        const glm::ivec2 pixels(glm::round(canvas_.size() * window_->pixel_ratio()));
        canvas_size_ = {pixels.x, pixels.y};
    }
}

gpu::Image GpuContext::canvas_picture(const Workspace& workspace, const FramePlan& plan) {
    // The flash limiter would smear a pan or a zoom. While the panels show, the canvas is not for an
    // audience, so it skips the limiter.
    const bool is_dragging =
        workspace.overlay && in_gesture() && show_renderer_.limiting() && plan.on_air.size() == 1;
    const bool shows_cue = workspace.previews() || is_dragging;
    if (shows_cue || (workspace.overlay && workspace.show_panel_open)) {
        show_renderer_.update_monitors(commands_);
    }
    return shows_cue ? show_renderer_.picture_of(workspace.session.focus()) : show_renderer_.output();
}

void GpuContext::send_to_outputs(Outputs& outputs, bool changed, double now) {
    if (const std::optional<Size> size = outputs.frame_wanted(changed, now);
        size && !show_renderer_.output().empty()) {
        output_frame_.ensure(device_, *size, gpu::Format::rgba8);
        commands_.copy(show_renderer_.output(), output_frame_);
        outputs.offer({*size, commands_.download<std::uint8_t>(output_frame_)});
    }
}

void GpuContext::render_background_jobs(Workspace& workspace) {
    try {
        if (std::exchange(workspace.wants_screenshot, false)) {
            screenshots_.request(workspace, workspace.outputs.size().value_or(window_->drawable_size()),
                                 show_renderer_.renderer_of(workspace.session.focus()).snapshots());
        }
        const auto [points, seconds] =
            show_renderer_.renderer_of(workspace.session.focus()).remaining_budget({});
        const unsigned parts = show_renderer_.moving() ? 3 : 1;
        background_renderer_.work(commands_, {points / parts, seconds / parts});
        thumbnails_.work(commands_, {points / parts, seconds / parts});
    } catch (const Error& error) {
        workspace.session.notices().problem(Notices::Topic::edit, error.what());
    }
}

bool GpuContext::draw(Workspace& workspace, const FramePlan& plan, double now) {
    const Size output = output_size(workspace);
    const bool has_canvas = canvas_size_.area() > 0;
    if (output.area() == 0) {
        return false;
    }
    const bool changed =
        show_renderer_.draw(commands_, plan, output, has_canvas ? canvas_size_ : ShowRenderer::thumbnail_size,
                            now, workspace.session.notices());
    screen_.project(workspace.outputs.projector_window(), show_renderer_.output(), output.aspect());
    send_to_outputs(workspace.outputs, changed, now);
    if (has_canvas) {
        render_background_jobs(workspace);
        workspace.pictures.push_back({canvas_picture(workspace, plan), canvas_, canvas_});
        screen_.present(workspace.pictures, workspace.overlay);
    }
    return true;
}

} // namespace fernlight::ui
