#include "ui/screenshots.hpp"

#include "core/text.hpp"
#include "formats/png.hpp"
#include "formats/save.hpp"
#include "platform/interrupt.hpp"

#include <utility>

namespace fernlight::ui {

void Screenshots::request(Workspace& workspace, Size size, Snapshots snapshots) {
    constexpr std::uint64_t samples_per_pixel = 24;
    Session& session = workspace.session;
    const FrameRequest frame_request{size, session.transport().time};
    const PreparedScene& played = workspace.controller.played(session.focus());
    const auto save = [this, &session, scene = played.scene, frame_request,
                       stem = file_stem(session.scene_title())](const gpu::Image& image) {
        --pending_;
        const auto picture = std::make_shared<Picture8>(
            Picture8{frame_request.size, commands_->download<std::uint8_t>(image)});
        const auto path = std::make_shared<Path>();
        session.tasks().add(
            [=] {
                *path = unused_path(std::filesystem::current_path(), stem, ".png");
                write_file(*path, encode_png(*picture, false, toml_for_picture(scene, frame_request.time)));
            },
            [&session, path] { session.notices().announce(fmt::format("Saved {}", path->string())); });
    };
    ++pending_;
    background_renderer_->submit(
        {played, frame_request, samples_per_pixel * frame_request.size.area(), save, std::move(snapshots)});
    session.notices().announce("Rendering a screenshot…");
}

void Screenshots::finish() {
    while (pending_ > 0 && background_renderer_->busy() && !interrupt_requested()) {
        background_renderer_->work(*commands_, {std::uint64_t{1} << 22U, 0.1});
    }
}

} // namespace fernlight::ui
