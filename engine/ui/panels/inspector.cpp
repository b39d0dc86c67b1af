#include "ui/panels/inspector.hpp"

#include "scene/keys.hpp"
#include "ui/actions.hpp"
#include "ui/panels/parameter_field.hpp"
#include "ui/widgets.hpp"

#include <array>
#include <utility>

namespace fernlight::ui {
namespace {

using SettingsEdit = std::function<void(const std::function<void(Settings&)>&)>;

bool begin_section(std::string_view title, bool open_at_first) {
    ImGui::Spacing();
    ImGui::Separator();
    ImGui::PushFont(theme::heading_font());
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(0, ImGui::GetStyle().FramePadding.y));
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const glm::vec2 line(ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight());
    const std::string name(title);
    bool& open = *ImGui::GetStateStorage()->GetBoolRef(ImGui::GetID(name.c_str()), open_at_first);
    open = open != ImGui::InvisibleButton(name.c_str(), to_imgui(glm::max(line, 1.0F)));
    draw_fitted_text(title, corner + glm::vec2(0, ImGui::GetStyle().FramePadding.y), line.x, theme::text);

    const glm::vec2 tip = corner + glm::vec2(line.x - theme::points(6), line.y / 2);
    const float arm = theme::points(4);
    const std::array<ImVec2, 3> chevron =
        open
            ? std::array<ImVec2, 3>{{{tip.x - arm, tip.y - arm / 2},
                                     {tip.x, tip.y + arm / 2},
                                     {tip.x + arm, tip.y - arm / 2}}}
            : std::array<ImVec2, 3>{
                  {{tip.x - arm / 2, tip.y - arm}, {tip.x + arm / 2, tip.y}, {tip.x - arm / 2, tip.y + arm}}};
    ImGui::GetWindowDrawList()->AddPolyline(
        chevron.data(), 3, ImGui::IsItemHovered() ? theme::text : theme::muted, 0, theme::points(3) / 2);
    ImGui::PopStyleVar();
    ImGui::PopFont();
    return open;
}

/// Returns the list as it should be, if it was changed.
std::optional<Value> draw_nodes(Workspace& workspace, const Value::List& nodes) {
    const Motion motion = workspace.model().motion(workspace.layer().settings);
    const double position = workspace.session.transport().position(motion);
    const double leg = motion.landmarks.size() > 1 ? motion.landmarks[1] : 1;
    const auto count = static_cast<int>(nodes.size());
    const auto reached = static_cast<int>(std::lround(position / leg));
    const int current = reached < count ? reached : static_cast<int>(motion.landmarks.size()) - 1 - reached;

    std::optional<Value::List> changed;
    ImGui::Spacing();
    for (int i = 0; i < count; ++i) {
        const Value* name = nodes[i].find("name");
        const std::string title = name != nullptr ? name->as<std::string>() : "Node";
        if (list_item(i, fmt::format("{}   {}", i + 1, title), i == current)) {
            workspace.session.transport().time = i * leg;
        }
        tooltip("Click to go there; right-click to move or remove it");
        ImGui::PushID(i);
        if (ImGui::BeginPopupContextItem("node")) {
            for (const int other : {i - 1, i + 1}) {
                if (ImGui::MenuItem(other < i ? "Move up" : "Move down", nullptr, false,
                                    other >= 0 && other < count)) {
                    changed = nodes;
                    std::swap((*changed)[i], (*changed)[other]);
                }
            }
            if (ImGui::MenuItem("Remove", nullptr, false, count > 2)) {
                changed = nodes;
                changed->erase(changed->begin() + i);
            }
            ImGui::EndPopup();
        }
        ImGui::PopID();
    }
    return changed ? std::optional<Value>(*changed) : std::nullopt;
}

/// `settings` must be a copy, since an edit replaces the scene that it came from.
void draw_table(Workspace& workspace, const ParameterTable& table, const Settings& settings,
                const SettingsEdit& edit) {
    for (const Parameter& row : table.rows()) {
        const std::optional<Value> change = row.type == Type::nodes && settings.has(row)
                                                ? draw_nodes(workspace, settings.get(row).as<Value::List>())
                                                : parameter_field(row, settings);
        if (change) {
            edit([&](Settings& edited) { change->is_null() ? edited.reset(row) : edited.set(row, *change); });
        }
    }
}

void draw_heading(Workspace& workspace) {
    Session& session = workspace.session;
    ImGui::PushFont(theme::title_font());
    draw_fitted_text(session.title(), from_imgui(ImGui::GetCursorScreenPos()),
                     ImGui::GetContentRegionAvail().x, theme::text);
    ImGui::Dummy({0, ImGui::GetTextLineHeight() + theme::points(5)});
    ImGui::PopFont();

    const float width = shared_width(3);
    action_button(workspace, "Randomise", width);
    ImGui::SameLine();
    action_button(workspace, "Mutate", width);
    ImGui::SameLine();
    action_button(workspace, "Edit", width, workspace.editing);

    const std::vector<Layer>& layers = session.scene().layers;
    for (int i = 0; layers.size() > 1 && i < std::ssize(layers); ++i) {
        if (list_item(i, fmt::format("Layer {}: {}", i + 1, layers[i].kind->name),
                      std::cmp_equal(i, session.selected_layer()))) {
            workspace.wants_layer = static_cast<std::size_t>(i);
        }
    }
}

} // namespace

void draw_inspector(Workspace& workspace, MapEditor& editor, const Rectangle& place) {
    Session& session = workspace.session;
    begin_panel("inspector", place);
    draw_heading(workspace);
    editor.draw_fields(workspace);

    const Layer layer = session.scene().layers[session.selected_layer()];
    for (const ParameterTable* table : layer.kind->tables) {
        if (workspace.model().heeds(*table) && begin_section(table->title(), true)) {
            ImGui::PushID(table);
            draw_table(workspace, *table, layer.settings, [&](const auto& change) {
                session.edit_layer([&](Layer& edited) { change(edited.settings); });
            });
            ImGui::PopID();
        }
    }
    const Settings settings = session.scene().settings;
    for (const ParameterTable* table : keys::scene_tables()) {
        if (begin_section(table->title(), table != &keys::scene)) {
            draw_table(workspace, *table, settings, [&](const auto& change) {
                session.edit([&](Scene& edited) { change(edited.settings); });
            });
        }
    }
    ImGui::End();
}

} // namespace fernlight::ui
