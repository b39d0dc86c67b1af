#include "ui/panels/card.hpp"

#include "ui/widgets.hpp"

namespace fernlight::ui {

bool draw_card(Workspace& workspace, int id, const CardContent& card_content, glm::vec2 size) {
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const float gap = theme::points(3);
    ImGui::PushID(id);
    const bool clicked =
        ImGui::InvisibleButton("card", {size.x, size.y + ImGui::GetTextLineHeight() + 2 * gap});
    ImGui::PopID();
    const glm::vec2 panel = from_imgui(ImGui::GetWindowPos());
    const Rectangle place{corner, corner + size};
    const double aspect = card_content.picture.empty() ? 1 : card_content.picture.size().aspect();
    const bool has_same_aspect = std::abs(aspect * size.y / size.x - 1) < 0.05;
    workspace.pictures.push_back({card_content.picture,
                                  has_same_aspect ? place : place.fitted(aspect),
                                  {panel, panel + from_imgui(ImGui::GetWindowSize())}});
    const bool hovered = ImGui::IsItemHovered();
    const ImU32 idle_edge = hovered ? theme::muted : theme::field;
    const ImU32 idle_text = hovered ? theme::text : theme::muted;
    ImGui::GetWindowDrawList()->AddRect(to_imgui(corner), to_imgui(corner + size),
                                        card_content.color != 0 ? card_content.color : idle_edge);
    draw_fitted_text(card_content.title, corner + glm::vec2(0, size.y + gap), size.x,
                     card_content.color != 0 ? card_content.color : idle_text);
    return clicked;
}

} // namespace fernlight::ui
