#include "ui/panels/map_editor.hpp"

#include "models/ifs/random_system.hpp"
#include "scene/attractor/flame_model.hpp"
#include "scene/attractor/flame_value.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/morph_value.hpp"
#include "ui/widgets.hpp"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <cmath>

namespace fernlight::ui {

/// Converts between the coordinates of the edited system and those of the window.
class MapEditor::Projection {
public:
    Projection(const Camera& camera, const Extent& extent, const View& view, double scale,
               const Rectangle& canvas)
        : world_from_eye_(glm::transpose(camera.eye_from_world())), corner_(canvas.low), scale_(scale),
          pitch_(view.height / canvas.size().y / scale),
          pixel_from_world_(view.pixel_from_plane(canvas.pixels()) * camera.plane_from_world(extent)) {}

    glm::vec2 operator()(const glm::dvec3& point) const {
        constexpr double far_outside = 1e5;
        const glm::dvec4 pixel = pixel_from_world_ * glm::dvec4(scale_ * point, 1);
        return corner_ +
               glm::vec2(glm::clamp(glm::dvec2(pixel) / std::max(pixel.w, 0.05), -far_outside, far_outside));
    }

    /// Converts a mouse movement to a movement of the system parallel to the screen.
    glm::dvec3 movement(glm::vec2 pixels) const {
        return world_from_eye_ * glm::dvec3(pixels.x, -pixels.y, 0) * pitch_;
    }
    glm::dvec3 toward_viewer() const { return world_from_eye_[2]; }

private:
    glm::dmat3 world_from_eye_;
    glm::vec2 corner_;
    double scale_;
    double pitch_;
    glm::dmat4 pixel_from_world_;
};

void MapEditor::update(Workspace& workspace) {
    selected_ = &workspace.selected_map;
    const bool was_editing = model_ != nullptr;
    model_ = workspace.editing && workspace.overlay ? dynamic_cast<const AttractorModel*>(&workspace.model())
                                                    : nullptr;
    if (model_ == nullptr) {
        dragged_.reset();
        return;
    }
    const bool settled = !dragged_ && !ImGui::IsAnyItemActive() &&
                         workspace.session.shown().scene == workspace.session.scene();
    if (settled || !was_editing) {
        const Settings& settings = workspace.layer().settings;
        edited_ = model_->system_near(settings, workspace.time());
        extent_ = model_->figure_at(settings, edited_.time).extent;
        if (is_flame()) { // A flame's maps act on the square around the origin, whatever its shape.
            extent_ = {.box = Box{{0, 0, 0}, {0, 0, 0}}.grown(edited_.scale * glm::dvec3(0.5, 0.5, 0)),
                       .reach = edited_.scale};
        }
        if (!is_flame() || settings.has(keys::morph.nodes)) {
            workspace.session.transport() = {edited_.time, false};
        }
    }
    *selected_ = std::min(*selected_, edited_.system.maps.size() - 1);
}

bool MapEditor::is_flame() const { return dynamic_cast<const FlameModel*>(model_) != nullptr; }

void MapEditor::store(Workspace& workspace) const {
    workspace.session.edit_layer(
        [&](Layer& layer) { model_->replace_system(layer.settings, edited_.index, edited_.system); });
}

glm::dvec3 MapEditor::handle_point(int kind) const {
    glm::dvec3 reach(0);
    if (kind == corner) {
        reach = {1, 1, 0};
    } else if (kind >= side) {
        reach[kind - side] = 1;
    }
    // Even a flat attractor needs a frame with a width and a height to drag.
    const glm::dvec3 half = glm::max(extent_.box.half(), 0.15 * extent_.reach);
    return (extent_.box.center() + reach * half) / edited_.scale;
}

std::optional<MapEditor::Handle> MapEditor::handle_under_mouse(const Projection& projection) const {
    std::optional<Handle> nearest;
    float least = theme::points(12);
    for (std::size_t map = 0; map < edited_.system.maps.size(); ++map) {
        for (int kind = middle; kind < (map == *selected_ ? side + edited_.system.dimension : 1); ++kind) {
            const glm::vec2 place = projection(edited_.system.maps[map].transform(handle_point(kind)));
            if (const float distance = glm::distance(place, from_imgui(ImGui::GetMousePos()));
                distance < least) {
                least = distance;
                nearest = Handle{map, kind};
            }
        }
    }
    return nearest;
}

void MapEditor::draw_map(const Projection& projection, const Palette& palette, std::size_t index,
                         std::optional<Handle> hot) const {
    const Map& map = edited_.system.maps[index];
    const bool selected = index == *selected_;
    const glm::dvec3 center = handle_point(middle);
    const glm::dvec3 reach = handle_point(corner) - center;
    const auto place = [&](double x, double y) {
        return to_imgui(projection(map.transform(center + glm::dvec3(x, y, 0) * reach)));
    };
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddQuad(place(-1, -1), place(1, -1), place(1, 1), place(-1, 1),
                   IM_COL32(255, 255, 255, selected ? 210 : 60), theme::points(1));

    for (int kind = middle; kind < (selected ? side + edited_.system.dimension : 1); ++kind) {
        const ImVec2 point = to_imgui(projection(map.transform(handle_point(kind))));
        const bool is_hot = hot && hot->map == index && hot->kind == kind;
        const float radius = theme::points((kind < side ? 6.0F : 4.0F) + (is_hot ? 2.0F : 0.0F));
        if (kind >= side) {
            canvas.AddLine(place(0, 0), point, IM_COL32(255, 255, 255, 90), theme::points(1));
        }
        canvas.AddCircleFilled(point, radius + theme::points(3), IM_COL32(0, 0, 0, 190));
        canvas.AddCircleFilled(point, radius + theme::points(1), IM_COL32_WHITE);
        if (kind < side) {
            canvas.AddCircleFilled(point, radius - theme::points(1),
                                   kind == middle ? color_from_srgb(palette.srgb_at(map.color))
                                                  : theme::panel);
        }
    }
}

void MapEditor::drag(const Projection& projection) {
    const int kind = dragged_.value_or(Handle{}).kind;
    const glm::vec2 moved = from_imgui(ImGui::GetMousePos()) - drag_start_;
    const glm::dvec3 center = handle_point(middle);
    Affine& transform = edited_.system.maps[*selected_].transform;
    glm::dmat3 linear = before_drag_.linear;
    glm::dvec3 target = before_drag_(center);
    if (kind == middle) {
        target += projection.movement(moved);
    } else if (kind == corner) {
        const glm::vec2 from = projection(before_drag_(handle_point(corner))) - projection(target);
        const glm::vec2 to = from + moved;
        const double turn = std::atan2(from.y * to.x - from.x * to.y, glm::dot(from, to));
        const double growth = glm::length(to) / std::max(glm::length(from), 1.0F);
        linear = growth * glm::mat3_cast(glm::angleAxis(turn, projection.toward_viewer())) * linear;
    } else {
        linear[kind - side] += projection.movement(moved) / glm::length(handle_point(kind) - center);
    }
    transform = affine_through(linear, center, target);
}

bool MapEditor::draw_handles(Workspace& workspace, const Rectangle& canvas) {
    if (model_ == nullptr) {
        return false;
    }
    // Use the camera as it is played: a modulator or a change of its spin may have moved it.
    Session& session = workspace.session;
    const std::vector<Layer>& played = workspace.controller.played(session.focus()).scene.layers;
    const std::size_t selected = session.selected_layer();
    const bool is_played = selected < played.size() && played[selected].kind == workspace.layer().kind;
    const Settings& settings = (is_played ? played[selected] : workspace.layer()).settings;
    const View view = workspace.view(canvas.size().x / canvas.size().y);
    const Projection projection(model_->camera_at(settings, session.transport().time), extent_, view,
                                edited_.scale, canvas);
    const std::optional<Handle> hot =
        dragged_ || !ImGui::IsItemHovered() ? dragged_ : handle_under_mouse(projection);

    if (hot && !dragged_ && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        dragged_ = hot;
        *selected_ = hot->map;
        before_drag_ = edited_.system.maps[*selected_].transform;
        drag_start_ = from_imgui(ImGui::GetMousePos());
    } else if (dragged_ && ImGui::IsMousePosValid() &&
               from_imgui(ImGui::GetIO().MouseDelta) != glm::vec2(0)) {
        // Automatic framing would move the handle from under the mouse.
        workspace.session.edit_layer([&](Layer& layer) { set_view(layer, view); });
        drag(projection);
        store(workspace);
    }
    const bool has_mouse = dragged_.has_value();
    if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        dragged_.reset();
    }
    const Palette palette = model_->figure_at(settings, workspace.time()).palette;
    for (std::size_t index = 0; index < edited_.system.maps.size(); ++index) {
        draw_map(projection, palette, index, hot);
    }
    return has_mouse;
}

void MapEditor::draw_map_selector() {
    constexpr std::size_t per_line = 8;
    const float width = shared_width(per_line);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(0, ImGui::GetStyle().FramePadding.y));
    for (std::size_t index = 0; index < edited_.system.maps.size(); ++index) {
        if (index % per_line != 0) {
            ImGui::SameLine();
        }
        if (toggle_button(std::to_string(index + 1).c_str(), index == *selected_, width)) {
            *selected_ = index;
        }
    }
    ImGui::PopStyleVar();
}

bool MapEditor::draw_map_numbers() {
    Map& map = edited_.system.maps[*selected_];
    const int dimension = edited_.system.dimension;
    bool changed = false;
    const float width = shared_width(dimension + 1);
    for (int cell = 0; cell < dimension * (dimension + 1); ++cell) {
        const int row = cell / (dimension + 1);
        const int column = cell % (dimension + 1);
        const bool is_offset = column == dimension;
        if (column > 0) {
            ImGui::SameLine();
        }
        ImGui::PushID(cell);
        ImGui::SetNextItemWidth(width);
        changed |=
            ImGui::DragScalar("##number", ImGuiDataType_Double,
                              is_offset ? &map.transform.offset[row] : &map.transform.linear[column][row],
                              static_cast<float>(is_offset ? 0.003 * extent_.reach / edited_.scale : 0.002),
                              nullptr, nullptr, "%.3f", ImGuiSliderFlags_NoRoundToFormat);
        tooltip(is_offset ? "The offset" : "The matrix");
        ImGui::PopID();
    }
    for (const auto& [label, value] :
         {std::pair("Probability", &map.probability), std::pair("Color", &map.color)}) {
        ImGui::PushID(label);
        row_label(label);
        changed |= fill_slider(*value, {0, 1}, "%.3f");
        ImGui::PopID();
    }
    return changed;
}

void MapEditor::remove_selected_map(Session& session) {
    std::vector<Map>& maps = edited_.system.maps;
    maps.erase(maps.begin() + static_cast<std::ptrdiff_t>(*selected_));
    session.rearrange([&](Scene& scene) {
        model_->replace_system(scene.layers[session.selected_layer()].settings, edited_.index,
                               edited_.system);
        return follow_removed_map(scene, session.selected_layer(), edited_.index, *selected_);
    });
    *selected_ = std::min(*selected_, maps.size() - 1);
}

bool MapEditor::draw_map_buttons(Workspace& workspace) {
    std::vector<Map>& maps = edited_.system.maps;
    const Ifs before = edited_.system;
    const float width = shared_width(3);
    if (ImGui::Button("Copy", {width, 0}) && maps.size() < max_maps) {
        maps[*selected_].probability /= 2;
        maps.push_back(maps[*selected_]);
        maps.back().transform.offset.x += 0.2 * extent_.reach / edited_.scale;
        *selected_ = maps.size() - 1;
    }
    tooltip("Add a copy of this map");
    ImGui::SameLine();
    if (ImGui::Button("Remove", {width, 0}) && maps.size() > 2) {
        remove_selected_map(workspace.session);
    }
    tooltip("Remove this map; at least two maps must remain");
    ImGui::SameLine();
    if (ImGui::Button("Balance", {width, 0})) {
        edited_.system = with_even_density(edited_.system);
    }
    tooltip("Set all probabilities so that the figure is lit evenly");
    return edited_.system != before;
}

void MapEditor::draw_fields(Workspace& workspace) {
    if (model_ == nullptr) {
        return;
    }
    ImGui::Spacing();
    draw_map_selector();
    const bool numbers_changed = draw_map_numbers();
    if ((!is_flame() && draw_map_buttons(workspace)) || numbers_changed) {
        store(workspace);
    }
    if (!is_flame() && edited_.system.dimension == 2 && ImGui::Button("Add variations", {-FLT_MIN, 0})) {
        workspace.session.edit_layer([&](Layer& layer) {
            const auto convert_to_flame = [&](Settings& own) {
                store_flame(own, flame::flame_of(edited_.system));
            };
            layer.settings.has(keys::morph.nodes) ? edit_node(layer.settings, edited_.index, convert_to_flame)
                                                  : convert_to_flame(layer.settings);
        });
    }
}

} // namespace fernlight::ui
