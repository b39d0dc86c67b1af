#include "ui/show/badges.hpp"

#include "core/text.hpp"
#include "scene/show/keys.hpp"
#include "ui/actions.hpp"
#include "ui/widgets.hpp"

namespace fernlight::ui {
namespace {

std::vector<std::pair<std::string, ImU32>> badges_of(const Workspace& workspace) {
    const Settings readings = workspace.controller.readings();
    const std::string& learning = workspace.controller.midi_map().learning();
    std::vector<std::pair<std::string, ImU32>> badges;
    const auto add_if = [&](bool holds, const std::string& content, ImU32 color) {
        if (holds) {
            badges.emplace_back(content, color);
        }
    };
    add_if(workspace.previews(), "Preview, off air. Enter puts it on air; Esc goes back", theme::caution);
    add_if(readings.flag(keys::master.blackout), "Blackout. B ends it", theme::alarm);
    add_if(readings.flag(keys::master.freeze), "Frozen. Z ends it", theme::alarm);
    add_if(readings.real(keys::master.master) < 0.05, "The master fader is down", theme::alarm);
    add_if(workspace.show_renderer->limiting() && !ImGui::IsAnyItemActive(), "Flashes are being limited",
           theme::caution);
    add_if(!learning.empty(), fmt::format("Move a MIDI control for {}. Esc cancels", learning),
           theme::accent);
    return badges;
}

void draw_offer(Workspace& workspace, const Autosave::Offer& offer, glm::vec2 anchor) {
    begin_card("offer", anchor, {0.5F, 1});
    text(fmt::format("Fernlight stopped unexpectedly while '{}' was open.", excerpt(offer.title)));
    ImGui::Spacing();
    const float width = theme::points(110);
    action_button(workspace, "Restore", width, true);
    ImGui::SameLine();
    if (ImGui::Button("Discard", {width, 0})) {
        workspace.autosave.discard();
    }
    ImGui::End();
}

} // namespace

Rectangle draw_badges(Workspace& workspace, const Rectangle& canvas) {
    Rectangle rest = canvas;
    const float margin = theme::points(12);
    if (const auto badges = badges_of(workspace); !badges.empty()) {
        begin_card("badges", canvas.low + margin, {0, 0}, ImGuiWindowFlags_NoInputs);
        for (const auto& [content, color] : badges) {
            text(content, color);
        }
        rest.low.y += ImGui::GetWindowHeight();
        ImGui::End();
    }
    if (const std::optional<Autosave::Offer> offer = workspace.autosave.offer()) {
        draw_offer(workspace, *offer, {(canvas.low.x + canvas.high.x) / 2, canvas.high.y - 6 * margin});
    }
    return rest;
}

} // namespace fernlight::ui
