#include "ui/panels/canvas.hpp"

#include "scene/attractor/keys.hpp"
#include "ui/widgets.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight::ui {
namespace {

/// Changes the edited view, which may be newer than the view that is shown.
void change_view(Workspace& workspace, Size size, const std::function<View(const View&)>& change) {
    workspace.session.edit_layer([&](Layer& layer) {
        const View framed =
            workspace.model().framing(workspace.layer().settings, workspace.time(), size.aspect());
        set_view(layer, change(view_of(layer, framed)));
    });
}

void pan(Workspace& workspace, Size size, glm::dvec2 pixels) {
    change_view(workspace, size, [&](const View& view) {
        return View{view.center + glm::dvec2(-pixels.x, pixels.y) * (view.height / size.height), view.height};
    });
}

void orbit(Workspace& workspace, Size size, glm::dvec2 pixels) {
    const glm::dvec2 degrees = pixels * (220.0 / size.height);
    workspace.session.edit_layer([&](Layer& layer) {
        Settings& settings = layer.settings;
        settings.set(keys::camera.yaw, std::remainder(settings.real(keys::camera.yaw) - degrees.x, 360));
        settings.set(keys::camera.pitch,
                     std::clamp(settings.real(keys::camera.pitch) + degrees.y, -90.0, 90.0));
    });
}

bool can_orbit(const Workspace& workspace) {
    const Tables& tables = workspace.layer().kind->tables;
    return std::ranges::find(tables, &keys::camera) != tables.end() &&
           workspace.model().uses_table(keys::camera);
}

} // namespace

void Canvas::zoom(Workspace& workspace, const Rectangle& place) {
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemHovered() && io.MouseWheel != 0) {
        zoom_left_ += 0.35 * io.MouseWheel;
        zoom_anchor_ = from_imgui(io.MousePos) - place.low;
        since_wheel_.lap();
    }
    if (zoom_left_ == 0) {
        return;
    }
    const double step =
        std::abs(zoom_left_) < 0.01 ? zoom_left_ : zoom_left_ * (1 - std::exp(-22 * io.DeltaTime));
    zoom_left_ -= step;
    const Size size = place.pixels();
    const View framed =
        workspace.model().framing(workspace.layer().settings, workspace.time(), size.aspect());
    // At a higher zoom, doubles can no longer tell the pixels apart.
    const double closest = 1e-12 * std::max(framed.height, glm::length(framed.center));
    change_view(workspace, size, [&](const View& view) {
        const double height = std::max(std::min(view.height * std::exp2(-step), 50 * framed.height), closest);
        return view.zoomed_about(view.world_from_pixel(zoom_anchor_, size), height);
    });
}

void Canvas::draw(Workspace& workspace, const Rectangle& place, const std::function<bool()>& draw_handles) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(0, 0));
    begin_panel("canvas", place, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    ImGui::InvisibleButton("picture", to_imgui(place.size()),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                               ImGuiButtonFlags_MouseButtonMiddle);
    const bool on_handle = draw_handles();
    const ImGuiIO& io = ImGui::GetIO();
    const glm::dvec2 moved(from_imgui(io.MouseDelta));
    if (!on_handle && ImGui::IsItemActive() && !ImGui::IsItemActivated() && moved != glm::dvec2(0)) {
        const bool orbits = can_orbit(workspace) && ImGui::IsMouseDown(ImGuiMouseButton_Left) && !io.KeyShift;
        (orbits ? orbit : pan)(workspace, place.pixels(), moved);
    }
    if (!on_handle && ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
        workspace.session.edit_layer(reset_view);
    }
    zoom(workspace, place);
    ImGui::End();
}

} // namespace fernlight::ui
