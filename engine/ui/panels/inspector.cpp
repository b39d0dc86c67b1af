#include "ui/panels/inspector.hpp"

#include "scene/keys.hpp"
#include "ui/actions.hpp"
#include "ui/panels/layer_list.hpp"
#include "ui/panels/settings_rows.hpp"
#include "ui/show/modulator_section.hpp"
#include "ui/show/show_sections.hpp"
#include "ui/widgets.hpp"

#include <utility>

namespace fernlight::ui {
namespace {

/// Swaps a node of the selected layer with another, or removes it.
void move_node(Session& session, const Parameter& row, std::size_t from, std::optional<std::size_t> to) {
    const std::size_t layer = session.selected_layer();
    session.rearrange([&](Scene& scene) {
        Value::List nodes = scene.layers[layer].settings.get(row).as<Value::List>();
        if (to) {
            std::swap(nodes[from], nodes[*to]);
        } else {
            nodes.erase(nodes.begin() + static_cast<std::ptrdiff_t>(from));
        }
        scene.layers[layer].settings.set(row, nodes);
        return follow_move(scene, {fmt::format("layer.{}.{}", layer + 1, row.key), from, to});
    });
}

void draw_nodes(Workspace& workspace, const Parameter& row, const Value::List& nodes) {
    const Motion motion = workspace.model().motion(workspace.layer().settings);
    const double start = motion.landmarks.empty() ? 0 : workspace.time_of_landmark(0);
    const double position = Transport{workspace.time() - start}.position(motion);
    const double leg = motion.landmarks.size() > 1 ? motion.landmarks[1] : 1;
    const auto count = static_cast<int>(nodes.size());
    const auto reached = static_cast<int>(std::lround(position / leg));
    const int current = reached < count ? reached : static_cast<int>(motion.landmarks.size()) - 1 - reached;

    ImGui::Spacing();
    for (int i = 0; i < count; ++i) {
        const Value* name = nodes[i].find("name");
        const std::string title = name != nullptr ? name->as<std::string>() : "Node";
        if (list_item(i, fmt::format("{}   {}", i + 1, title), i == current)) {
            workspace.session.transport().time = start + i * leg;
        }
        tooltip("Click to go to this node; right-click to move or remove it");
        ImGui::PushID(i);
        if (ImGui::BeginPopupContextItem("node")) {
            for (const int other : {i - 1, i + 1}) {
                if (ImGui::MenuItem(other < i ? "Move up" : "Move down", nullptr, false,
                                    other >= 0 && other < count)) {
                    move_node(workspace.session, row, i, other);
                }
            }
            if (ImGui::MenuItem("Remove", nullptr, false, count > 2)) {
                move_node(workspace.session, row, i, std::nullopt);
            }
            ImGui::EndPopup();
        }
        ImGui::PopID();
    }
}

void draw_layer_table(Workspace& workspace, const ParameterTable& table, const Layer& layer) {
    const std::size_t index = workspace.session.selected_layer();
    const PreparedScene& played = workspace.controller.played(workspace.session.focus());
    const SettingsRows rows{layer.settings, fmt::format("layer.{}.", index + 1),
                            [&](const auto& change) {
                                workspace.session.edit_layer([&](Layer& edited) { change(edited.settings); });
                            },
                            index < played.models.size() ? &played.scene.layers[index].settings : nullptr};
    for (const Parameter& row : table.rows()) {
        if (!workspace.model().shows_parameter(row, layer.settings) ||
            (&row == &keys::layer.phases && !layer.settings.has(row))) {
            continue;
        }
        if (row.type != Type::nodes || !layer.settings.has(row)) {
            rows.draw(workspace, row);
        } else {
            draw_nodes(workspace, row, layer.settings.get(row).as<Value::List>());
        }
    }
}

void draw_heading(Workspace& workspace) {
    ImGui::PushFont(theme::title_font());
    draw_fitted_text(workspace.session.scene_title(), from_imgui(ImGui::GetCursorScreenPos()),
                     ImGui::GetContentRegionAvail().x, theme::text);
    ImGui::Dummy({0, ImGui::GetTextLineHeight() + theme::points(5)});
    ImGui::PopFont();

    const float width = shared_width(3);
    action_button(workspace, "Randomise", width);
    ImGui::SameLine();
    action_button(workspace, "Mutate", width);
    ImGui::SameLine();
    action_button(workspace, "Edit", width, workspace.editing);

    draw_layer_list(workspace);
}

} // namespace

void draw_inspector(Workspace& workspace, MapEditor& editor, const Rectangle& place) {
    Session& session = workspace.session;
    begin_panel("inspector", place);
    draw_heading(workspace);
    editor.draw_fields(workspace);

    const Layer layer = session.scene().layers[session.selected_layer()];
    for (const ParameterTable* table : layer.kind->tables) {
        if (workspace.model().uses_table(*table) && begin_section(table->title(), true)) {
            ImGui::PushID(table);
            draw_layer_table(workspace, *table, layer);
            ImGui::PopID();
        }
    }
    const SettingsRows rows{
        session.scene().settings, "",
        [&](const auto& change) { session.edit([&](Scene& edited) { change(edited.settings); }); },
        &workspace.controller.played(session.focus()).scene.settings};
    for (const ParameterTable* table : keys::scene_tables()) {
        ImGui::PushID(static_cast<int>(session.focus()));
        const bool in_use = table != &keys::scene && !rows.settings.agrees_with({}, *table);
        if (begin_section(table->title(), table == &keys::finish || in_use)) {
            rows.draw(workspace, *table);
        }
        ImGui::PopID();
    }
    draw_modulators(workspace);
    draw_show_sections(workspace);
    ImGui::End();
}

} // namespace fernlight::ui
