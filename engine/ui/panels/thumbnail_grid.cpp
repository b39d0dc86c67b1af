#include "ui/panels/thumbnail_grid.hpp"

#include "ui/widgets.hpp"

#include <glm/common.hpp>

#include <numbers>

namespace fernlight::ui {
namespace {

void draw_star(glm::vec2 center, float radius, ImU32 color) {
    const auto corner = [&](int number) {
        const float angle = std::numbers::pi_v<float> * static_cast<float>(number) / 5;
        return to_imgui(center + (number % 2 == 0 ? radius : 0.45F * radius) *
                                     glm::vec2(std::sin(angle), -std::cos(angle)));
    };
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddCircleFilled(to_imgui(center), 1.45F * radius, IM_COL32(0, 0, 0, 190));
    for (int tip = 0; tip < 10; tip += 2) {
        canvas.AddQuadFilled(to_imgui(center), corner(tip + 9), corner(tip), corner(tip + 1), color);
    }
}

/// Returns whether the user clicked the thumbnail to play it.
bool draw_thumbnail(Workspace& workspace, ThumbnailRenderer& thumbnails, std::size_t index,
                    const Thumbnail& thumbnail, float side, const Rectangle& clip) {
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const bool clicked = ImGui::InvisibleButton("thumbnail", {side, side});
    const bool hovered = ImGui::IsItemHovered();
    const glm::vec2 star = corner + glm::vec2(side - theme::points(14), theme::points(14));
    const bool on_star = glm::distance(from_imgui(ImGui::GetMousePos()), star) < theme::points(14);
    if (thumbnail.scene) {
        bool& favourite = *thumbnail.favourite;
        favourite = favourite != (ImGui::IsItemClicked(ImGuiMouseButton_Right) || (clicked && on_star));
        tooltip(thumbnail.hint + "Click to play it; right-click to make it a favourite.");
        const int pixels = std::max(static_cast<int>(side * ImGui::GetIO().DisplayFramebufferScale.y), 1);
        workspace.pictures.push_back(
            {thumbnails.picture(index, *thumbnail.scene, {pixels, pixels}), {corner, corner + side}, clip});
        if (favourite || hovered) {
            draw_star(star, theme::points(7), favourite ? theme::accent : theme::muted);
        }
    }
    ImGui::GetWindowDrawList()->AddRect(to_imgui(corner), to_imgui(corner + side), thumbnail.edge, 0, 0,
                                        theme::points(2));
    return thumbnail.scene && clicked && !on_star;
}

} // namespace

std::optional<std::size_t> draw_thumbnail_grid(Workspace& workspace, ThumbnailRenderer& thumbnails,
                                               const std::function<Thumbnail(std::size_t)>& thumbnail_at) {
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const glm::vec2 room = from_imgui(ImGui::GetContentRegionAvail());
    const glm::vec2 gap = from_imgui(ImGui::GetStyle().ItemSpacing);
    const auto side_with = [&](int columns) {
        const glm::vec2 sides = (room + gap) / glm::vec2(columns, thumbnail_count / columns) - gap;
        return std::max(std::floor(std::min(sides.x, sides.y)), 1.0F);
    };
    const int columns = std::ranges::max({3, 4}, {}, side_with);
    const float indent =
        std::floor((room.x + gap.x - static_cast<float>(columns) * (side_with(columns) + gap.x)) / 2);
    std::optional<std::size_t> clicked;
    for (int i = 0; i < static_cast<int>(thumbnail_count); ++i) {
        i % columns == 0 ? ImGui::SetCursorPosX(ImGui::GetCursorPosX() + indent) : ImGui::SameLine();
        ImGui::PushID(i);
        if (draw_thumbnail(workspace, thumbnails, i, thumbnail_at(i), side_with(columns),
                           {corner, corner + room})) {
            clicked = i;
        }
        ImGui::PopID();
    }
    return clicked;
}

} // namespace fernlight::ui
