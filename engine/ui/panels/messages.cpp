#include "ui/panels/messages.hpp"

#include "ui/actions.hpp"
#include "ui/widgets.hpp"

namespace fernlight::ui {
namespace {

using HelpRow = std::pair<std::string, std::string>;

/// Starts a card of the size of its content, with the point `pivot` of it at `anchor`.
void begin_card(const char* id, glm::vec2 anchor, ImVec2 pivot, ImGuiWindowFlags more_flags = 0) {
    ImGui::SetNextWindowPos(to_imgui(anchor), ImGuiCond_Always, pivot);
    ImGui::Begin(id, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoNav | ImGuiWindowFlags_NoFocusOnAppearing | more_flags);
}

std::vector<HelpRow> key_rows() {
    std::vector<HelpRow> rows;
    for (const Action& action : actions()) {
        if (!rows.empty() && rows.back().second == action.name) {
            rows.back().first += fmt::format(", {}", action.shortcut);
        } else {
            rows.emplace_back(action.shortcut, action.name);
        }
    }
    return rows;
}

void draw_help_column(std::string_view heading, const std::vector<HelpRow>& rows) {
    ImGui::BeginGroup();
    text(heading, theme::text, theme::heading_font());
    ImGui::Spacing();
    for (const auto& [input, effect] : rows) {
        text(input, theme::accent);
        ImGui::SameLine(theme::points(150));
        text(effect);
    }
    ImGui::EndGroup();
}

} // namespace

void draw_notices(Notices& notices, const std::string& remark, const Rectangle& canvas) {
    const float middle = (canvas.low.x + canvas.high.x) / 2;
    const float margin = theme::points(16);
    const float wrap = std::max(std::min(canvas.size().x - 4 * margin, theme::points(560)), margin);
    if (!notices.problems().empty()) {
        begin_card("problems", {middle, canvas.low.y + margin}, {0.5F, 0});
        ImGui::PushTextWrapPos(wrap);
        for (const auto& [topic, problem] : notices.problems()) {
            text(problem, theme::alarm);
        }
        text("The last good picture stays. Esc closes this.", theme::muted);
        ImGui::PopTextWrapPos();
        if (ImGui::IsWindowHovered() && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
            notices.dismiss_all();
        }
        ImGui::End();
    }
    if (const std::string news = notices.news().empty() ? remark : notices.news(); !news.empty()) {
        begin_card("news", {middle, canvas.high.y - margin}, {0.5F, 1}, ImGuiWindowFlags_NoInputs);
        ImGui::PushTextWrapPos(wrap);
        text(news);
        ImGui::PopTextWrapPos();
        ImGui::End();
    }
}

void draw_help(Workspace& workspace) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(theme::points(28), theme::points(22)));
    begin_card("help", from_imgui(ImGui::GetIO().DisplaySize) / 2.0F, {0.5F, 0.5F});
    ImGui::PopStyleVar();
    draw_help_column("Keys", key_rows());
    ImGui::SameLine(0, theme::points(44));
    draw_help_column("Mouse", {{"Drag", "Pan; in 3D, orbit"},
                               {"Right-drag", "Pan"},
                               {"Wheel", "Zoom at the cursor"},
                               {"Double-click", "Frame the figure"},
                               {"Right-click a scene", "Morph into it"},
                               {"Right-click a value", "Reset it"},
                               {"Ctrl-click a value", "Type it"},
                               {"Drop a file", "Open it"},
                               {"", ""},
                               {"Coloured handle", "Move a map"},
                               {"Ring at its corner", "Turn and scale it"},
                               {"Dots on its sides", "Stretch and shear it"},
                               {"", ""},
                               {"Drag from a node", "Add an arc to a net"},
                               {"With Shift", "Add an inhibitor"},
                               {"Double-click a bar", "Fire it"},
                               {"Click the picture", "Follow that point's game"},
                               {"", ""},
                               {"Drag on a lattice", "Paint, while editing"},
                               {"Right-click a find", "Make it a favourite"}});
    if (!ImGui::IsWindowAppearing() && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        workspace.dialog = Dialog::none;
    }
    ImGui::End();
}

} // namespace fernlight::ui
