#include "ui/net/vertex_handles.hpp"

#include "scene/petri/keys.hpp"
#include "ui/widgets.hpp"

#include <algorithm>

namespace fernlight::ui {
namespace {

void draw_vertex(glm::vec2 point, const std::string& label, bool hot) {
    draw_handle(point, hot);
    draw_fitted_text(label, point + glm::vec2(theme::points(13), -ImGui::GetTextLineHeight() / 2),
                     theme::points(120), theme::text);
}

/// Transitions that share a vertex have one handle.
void draw_vertices(const petri::Net& net, const std::vector<glm::dvec2>& vertices,
                   const std::function<glm::vec2(glm::dvec2)>& on_screen, std::optional<glm::dvec2> hot) {
    for (auto vertex = vertices.begin(); vertex != vertices.end(); ++vertex) {
        if (std::find(vertices.begin(), vertex, *vertex) == vertex) {
            const auto others = std::ranges::count(vertices, *vertex) - 1;
            const std::string label = net.transition_label(static_cast<int>(vertex - vertices.begin()));
            draw_vertex(on_screen(*vertex), others > 0 ? fmt::format("{} +{}", label, others) : label,
                        *vertex == hot);
        }
    }
}

} // namespace

bool VertexHandles::draw(Workspace& workspace, const PetriChaosModel& model, const Rectangle& canvas) {
    const Settings& settings = workspace.layer().settings;
    const std::vector<std::vector<glm::dvec2>> poses = model.poses(settings);
    const KeyframeBlend keyframe_blend = blend_in_loop(settings, workspace.time(), poses.size());
    const std::size_t pose = keyframe_blend.amount < 0.5 ? keyframe_blend.from : keyframe_blend.to;
    if (poses.size() > 1) {
        workspace.session.transport() = {workspace.time_of_landmark(pose), false};
    }
    const Size size = canvas.pixels();
    const View view = workspace.view(size.aspect());
    const auto on_screen = [&](glm::dvec2 vertex) { return point_on(canvas, view, vertex); };
    const glm::vec2 mouse = from_imgui(ImGui::GetMousePos());
    std::vector<glm::dvec2> vertices = poses[pose];
    const auto from_mouse = [&](glm::dvec2 vertex) { return glm::distance(on_screen(vertex), mouse); };
    const glm::dvec2 nearest = std::ranges::min(vertices, {}, from_mouse);
    const bool hovered = ImGui::IsItemHovered() && from_mouse(nearest) < theme::points(12);

    if (hovered && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        grab_offset_ = on_screen(nearest) - mouse;
        for (std::size_t i = 0; i < vertices.size(); ++i) {
            if (vertices[i] == nearest && (dragged_.empty() || !ImGui::GetIO().KeyShift)) {
                dragged_.push_back(i);
            }
        }
    } else if (!dragged_.empty() && dragged_.back() < vertices.size() && ImGui::IsMousePosValid() &&
               from_imgui(ImGui::GetIO().MouseDelta) != glm::vec2(0)) {
        for (const std::size_t i : dragged_) {
            vertices[i] = view.world_from_pixel(mouse + grab_offset_ - canvas.low, size);
        }
        workspace.session.edit_layer([&](Layer& layer) {
            set_view(layer, view); // Automatic framing would move the handle from under the mouse.
            if (const double trail = model.figure_at(settings, 0).net_choice.value_or(NetChoice()).trail;
                trail > 0) {
                layer.settings.set(keys::vertex.trail, trail);
            }
            PetriChaosModel::set_pose(layer.settings, pose, vertices);
        });
    }
    draw_vertices(model.net(), vertices, on_screen, hovered ? std::optional(nearest) : std::nullopt);
    const bool has_mouse = !dragged_.empty();
    if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        dragged_.clear();
    }
    return has_mouse;
}

} // namespace fernlight::ui
