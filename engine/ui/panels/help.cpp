#include "ui/panels/help.hpp"

#include "ui/actions.hpp"
#include "ui/widgets.hpp"

namespace fernlight::ui {
namespace {

using HelpRow = std::pair<std::string, std::string>;

std::vector<HelpRow> key_rows(std::span<const Action> table, std::vector<HelpRow> rows = {}) {
    for (const Action& action : table) {
        if (!rows.empty() && rows.back().second == action.name) {
            rows.back().first += fmt::format(", {}", action.shortcut);
        } else {
            rows.emplace_back(action.shortcut, action.name);
        }
    }
    return rows;
}

void draw_help_column(std::string_view heading, const std::vector<HelpRow>& rows, float indent) {
    ImGui::BeginGroup();
    text(heading, theme::text, theme::heading_font());
    ImGui::Spacing();
    for (const auto& [input, effect] : rows) {
        text(input, theme::accent);
        ImGui::SameLine(theme::points(indent));
        text(effect);
    }
    ImGui::EndGroup();
}

} // namespace

void draw_help(Workspace& workspace) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(theme::points(28), theme::points(22)));
    begin_card("help", from_imgui(ImGui::GetIO().DisplaySize) / 2.0F, {0.5F, 0.5F});
    ImGui::PopStyleVar();
    draw_help_column("Keys", key_rows(actions()), 140);
    ImGui::SameLine(0, theme::points(28));
    draw_help_column(
        "On stage",
        key_rows(performance_actions(), {{"1 to 0", "Launch a cue"}, {"Shift+1 to 0", "Preview it"}}), 92);
    ImGui::SameLine(0, theme::points(28));
    draw_help_column("Mouse",
                     {{"Drag", "Pan; in 3D, orbit"},
                      {"Right-drag", "Pan"},
                      {"Wheel", "Zoom at the cursor"},
                      {"Double-click", "Frame the figure"},
                      {"Right-click a scene", "Add as node, layer, cue"},
                      {"Right-click a value", "Reset, modulate, learn"},
                      {"Ctrl-click a value", "Type it"},
                      {"Drop a file", "Open it"},
                      {"", ""},
                      {"Coloured handle", "Move a map"},
                      {"Ring at its corner", "Rotate and scale it"},
                      {"Dots on its sides", "Stretch and shear it"},
                      {"", ""},
                      {"Drag from a node", "Add an arc to a net"},
                      {"With Shift", "Add an inhibitor"},
                      {"Double-click a bar", "Fire it"},
                      {"Click the picture", "Follow that point's game"},
                      {"", ""},
                      {"Drag on a lattice", "Paint, while editing"},
                      {"Right-click a result", "Make it a favourite"}},
                     134);
    if (!ImGui::IsWindowAppearing() && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        workspace.dialog = Dialog::none;
    }
    ImGui::End();
}

} // namespace fernlight::ui
