#include "ui/overlay.hpp"

#include "ui/panels/inspector.hpp"
#include "ui/panels/messages.hpp"
#include "ui/panels/transport_bar.hpp"
#include "ui/widgets.hpp"

namespace fernlight::ui {

Rectangle Overlay::draw(Workspace& workspace, Darkroom& darkroom, const std::string& status) {
    const glm::vec2 display = glm::max(from_imgui(ImGui::GetIO().DisplaySize), 1.0F);
    Rectangle canvas{{0, 0}, display};
    map_editor_.update(workspace);
    if (workspace.overlay) {
        // A small window gives up the browser, then the inspector, then the bar, rather than the picture.
        const float least_canvas = theme::points(300);
        if (const float width = theme::points(296); canvas.size().x >= least_canvas + width) {
            canvas.high.x -= width;
            draw_inspector(workspace, map_editor_, {{canvas.high.x, 0}, display});
        }
        if (const float width = theme::points(230); canvas.size().x >= least_canvas + width) {
            canvas.low.x += width;
            browser_.draw(workspace, darkroom, {{0, 0}, {width, display.y}});
        }
        if (const float height = theme::points(44); display.y >= 4 * height) {
            canvas.high.y -= height;
            draw_transport_bar(workspace, {{canvas.low.x, canvas.high.y}, {canvas.high.x, display.y}},
                               status);
        }
    }
    canvas_.draw(workspace, map_editor_, canvas);
    if (workspace.overlay) {
        draw_notices(workspace.session.notices(), canvas);
    }
    if (workspace.dialog == Dialog::help) {
        draw_help(workspace);
    }
    file_dialog_.draw(workspace);
    return canvas;
}

bool Overlay::in_gesture() const { return ImGui::IsAnyItemActive() || canvas_.zooming(); }

} // namespace fernlight::ui
