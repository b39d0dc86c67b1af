#include "ui/panels/transport_bar.hpp"

#include "ui/actions.hpp"
#include "ui/widgets.hpp"

#include <glm/common.hpp>

namespace fernlight::ui {
namespace {

void draw_play_button(Workspace& workspace) {
    const float side = ImGui::GetFrameHeight();
    const glm::vec2 middle = from_imgui(ImGui::GetCursorScreenPos()) + side / 2;
    const Action& action = find_action("Play or pause");
    if (ImGui::InvisibleButton("play", {side, side})) {
        action.run(workspace);
    }
    const ImU32 color = ImGui::IsItemHovered() ? theme::accent : theme::text;
    tooltip(action.shortcut);
    const auto at = [&](float x, float y) {
        return to_imgui(middle + glm::vec2(theme::points(x), theme::points(y)));
    };
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    if (workspace.session.transport().playing) {
        canvas.AddRectFilled(at(-6, -7), at(-2, 7), color, theme::points(1));
        canvas.AddRectFilled(at(2, -7), at(6, 7), color, theme::points(1));
    } else {
        canvas.AddTriangleFilled(at(-5, -8), at(8, 0), at(-5, 8), color);
    }
}

void draw_timeline(Transport& transport, const Motion& motion, float width) {
    const float inset = theme::points(8);
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const glm::vec2 start = corner + glm::vec2(inset, ImGui::GetFrameHeight() / 2);
    const float length = width - 2 * inset;
    ImGui::InvisibleButton("timeline", {width, ImGui::GetFrameHeight()});
    if (ImGui::IsItemActive()) {
        transport.go_to(motion, motion.duration *
                                    glm::clamp((ImGui::GetMousePos().x - start.x) / length, 0.0F, 0.99999F));
    }
    const auto at = [&](double time) {
        return to_imgui(start + glm::vec2(length * static_cast<float>(time / motion.duration), 0));
    };
    const double position = transport.position(motion);
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddLine(at(0), at(motion.duration), theme::hovered, theme::points(3));
    canvas.AddLine(at(0), at(position), theme::filled, theme::points(3));
    for (const double landmark : motion.landmarks) {
        canvas.AddCircleFilled(at(landmark), theme::points(3), theme::muted);
    }
    canvas.AddCircleFilled(at(position), theme::points(ImGui::IsItemHovered() ? 7 : 6), theme::accent);
}

} // namespace

void draw_transport_bar(Workspace& workspace, const Rectangle& place, const std::string& status) {
    begin_panel("transport", place, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::SetCursorPosY(std::floor((place.size().y - ImGui::GetFrameHeight()) / 2));
    const float right = place.size().x - ImGui::GetStyle().WindowPadding.x;
    const Motion motion = workspace.session.shown().motion();
    // The numbers get a fixed width, so that the timeline does not resize when they change.
    const float timeline_width = ImGui::GetContentRegionAvail().x - theme::points(330);
    ImGui::AlignTextToFramePadding();
    if (motion.duration > 0) {
        draw_play_button(workspace);
        ImGui::SameLine();
        draw_timeline(workspace.session.transport(), motion, std::max(timeline_width, theme::points(60)));
        ImGui::SameLine();
        text(fmt::format("{:.1f} s", motion.is_endless ? workspace.time()
                                                       : workspace.session.transport().position(motion)));
    } else {
        text(timeline_width > theme::points(160) ? "Drag to move, scroll to zoom, F to frame" : "",
             theme::muted);
    }
    if (timeline_width > theme::points(60)) {
        ImGui::SameLine(right - ImGui::CalcTextSize(status.c_str()).x);
        text(status, theme::muted);
    }
    ImGui::End();
}

} // namespace fernlight::ui
