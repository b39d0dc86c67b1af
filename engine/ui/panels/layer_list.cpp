#include "ui/panels/layer_list.hpp"

#include "scene/arrangement.hpp"
#include "scene/keys.hpp"
#include "ui/show/learn_menu.hpp"
#include "ui/widgets.hpp"

namespace fernlight::ui {
namespace {

using SceneEdit = std::function<Rearrangement(Scene&)>;

/// Returns the change to the list of layers that the user chose, if any.
SceneEdit draw_layer_menu(Workspace& workspace, std::size_t index, std::size_t count) {
    SceneEdit edit;
    if (!ImGui::BeginPopupContextItem("layer")) {
        return edit;
    }
    for (const std::size_t other : {index + 1, index - 1}) {
        if (ImGui::MenuItem(other == index + 1 ? "Move forward" : "Move back", nullptr, false,
                            other < count)) {
            edit = [=](Scene& scene) { return swap_layers(scene, index, other); };
            workspace.wants_layer = other;
        }
    }
    if (ImGui::MenuItem("Duplicate")) {
        edit = [=](Scene& scene) {
            duplicate_layer(scene, index);
            return Rearrangement();
        };
    }
    if (ImGui::MenuItem("Remove")) {
        edit = [=](Scene& scene) { return remove_layer(scene, index); };
    }
    ImGui::EndPopup();
    return edit;
}

void draw_layer_strip(Workspace& workspace, std::size_t index, const Settings& settings) {
    const auto set = [&](const Parameter& key, const Value& value) {
        workspace.session.edit([&](Scene& scene) { scene.layers[index].settings.set(key, value); });
    };
    const auto learn = [&](const Parameter& key) {
        draw_learn_menu(workspace, fmt::format("layer.{}.{}", index + 1, key.key));
    };
    const float button = ImGui::GetFrameHeight();
    ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x -
                            2 * (button + ImGui::GetStyle().ItemSpacing.x));
    if (double opacity = settings.real(keys::layer.opacity);
        fill_slider(opacity, keys::layer.opacity.range, "%.2f")) {
        set(keys::layer.opacity, opacity);
    }
    learn(keys::layer.opacity);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(0, ImGui::GetStyle().FramePadding.y));
    for (const Parameter* key : {&keys::layer.mute, &keys::layer.solo}) {
        const bool is_mute = key == &keys::layer.mute;
        ImGui::SameLine();
        if (toggle_button(is_mute ? "M" : "S", settings.flag(*key), button,
                          is_mute ? theme::alarm_filled : theme::filled)) {
            set(*key, !settings.flag(*key));
        }
        tooltip(is_mute ? "Mute" : "Solo");
        learn(*key);
    }
    ImGui::PopStyleVar();
}

} // namespace

void draw_layer_list(Workspace& workspace) {
    const std::vector<Layer> layers = workspace.session.scene().layers;
    SceneEdit rearrangement;
    for (std::size_t i = layers.size(); layers.size() > 1 && i-- > 0;) {
        ImGui::PushID(static_cast<int>(i));
        const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
        const float width = theme::points(104);
        if (ImGui::InvisibleButton("name", {width, ImGui::GetFrameHeight()})) {
            workspace.wants_layer = i;
        }
        const ImU32 idle = ImGui::IsItemHovered() ? theme::text : theme::muted;
        draw_fitted_text(fmt::format("{}  {}", i + 1, layers[i].kind->name),
                         corner + glm::vec2(0, ImGui::GetStyle().FramePadding.y), width,
                         i == workspace.session.selected_layer() ? theme::accent : idle);
        tooltip("Click to edit this layer; right-click to move, duplicate or remove it");
        if (SceneEdit edit = draw_layer_menu(workspace, i, layers.size())) {
            rearrangement = std::move(edit);
        }
        ImGui::SameLine();
        draw_layer_strip(workspace, i, layers[i].settings);
        ImGui::PopID();
    }
    if (rearrangement) {
        workspace.session.rearrange(rearrangement);
    }
}

} // namespace fernlight::ui
