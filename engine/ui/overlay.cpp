#include "ui/overlay.hpp"

#include "ui/flame/flame_editor.hpp"
#include "ui/lattice/lattice_editor.hpp"
#include "ui/lines/line_editor.hpp"
#include "ui/net/net_editor.hpp"
#include "ui/panels/help.hpp"
#include "ui/panels/inspector.hpp"
#include "ui/panels/notice_cards.hpp"
#include "ui/panels/transport_bar.hpp"
#include "ui/show/badges.hpp"
#include "ui/show/show_panel.hpp"
#include "ui/widgets.hpp"

#include <utility>

namespace fernlight::ui {

Overlay::Overlay(lattice::Evaluator& evaluator, ThumbnailRenderer& thumbnails,
                 BackgroundRenderer& background_renderer, LearningPanel::Upload upload) {
    editors_.push_back(std::make_unique<LearningPanel>(background_renderer, std::move(upload)));
    editors_.push_back(std::make_unique<NetEditor>());
    editors_.push_back(std::make_unique<LatticeEditor>(evaluator, thumbnails));
    editors_.push_back(std::make_unique<LineEditor>());
    editors_.push_back(std::make_unique<FlameEditor>(thumbnails));
}

bool Overlay::busy() const {
    return (showing_browser_ && browser_.busy()) || std::ranges::any_of(editors_, &Editor::busy);
}

Rectangle Overlay::draw(Workspace& workspace, BackgroundRenderer& background_renderer,
                        const std::string& status) {
    glm::vec2 display = glm::max(from_imgui(ImGui::GetIO().DisplaySize), 1.0F);
    Rectangle canvas{{0, 0}, display};
    if (const auto layer = std::exchange(workspace.wants_layer, std::nullopt)) {
        workspace.session.select_layer(*layer);
    }
    map_editor_.update(workspace);
    Editor* editor = nullptr;
    for (const std::unique_ptr<Editor>& one : editors_) {
        editor = one->update(workspace) && editor == nullptr ? one.get() : editor;
    }
    showing_browser_ = false;
    if (workspace.overlay) {
        // A small window drops the browser, then the inspector, then the transport bar, to keep room for the
        // picture.
        const float least_canvas = theme::points(300);
        if (const float height = show_panel_height();
            workspace.show_panel_open && display.y >= least_canvas + height) {
            draw_show_panel(workspace, {{0, display.y - height}, display});
            display.y = canvas.high.y = display.y - height;
        }
        if (editor != nullptr) {
            canvas.low.x =
                std::floor(std::min(std::max(0.36F * display.x, theme::points(380)), 0.6F * display.x));
            editor->draw(workspace, {{0, 0}, {canvas.low.x, display.y}});
        }
        if (const float width = theme::points(296); canvas.size().x >= least_canvas + width) {
            canvas.high.x -= width;
            draw_inspector(workspace, map_editor_, {{canvas.high.x, 0}, display});
        }
        if (const float width = theme::points(230);
            canvas.low.x == 0 && canvas.size().x >= least_canvas + width) {
            showing_browser_ = true;
            canvas.low.x += width;
            browser_.draw(workspace, background_renderer, {{0, 0}, {width, display.y}});
        }
        if (const float height = theme::points(44); display.y >= 4 * height) {
            canvas.high.y -= height;
            draw_transport_bar(workspace, {{canvas.low.x, canvas.high.y}, {canvas.high.x, display.y}},
                               status);
        }
    }
    const Rectangle room = canvas;
    if (const std::optional<Size> size = workspace.outputs.size()) {
        canvas = room.fitted(size->aspect());
    }
    canvas_.draw(workspace, canvas, [&] {
        return (editor != nullptr && editor->draw_handles(workspace, canvas)) ||
               map_editor_.draw_handles(workspace, canvas);
    });
    if (workspace.overlay) {
        draw_notices(workspace.session.notices(),
                     workspace.model().view_hint(workspace.view(canvas.pixels().aspect()), canvas.pixels()),
                     draw_badges(workspace, room));
    }
    if (workspace.dialog == Dialog::help) {
        draw_help(workspace);
    }
    file_dialog_.draw(workspace);
    return canvas;
}

bool Overlay::in_gesture() const { return ImGui::IsAnyItemActive() || canvas_.zooming(); }

} // namespace fernlight::ui
