#include "ui/show/cue_grid.hpp"

#include "core/encoding.hpp"
#include "scene/arrangement.hpp"
#include "scene/show/keys.hpp"
#include "ui/panels/card.hpp"
#include "ui/show/learn_menu.hpp"
#include "ui/widgets.hpp"

#include <glm/common.hpp>

namespace fernlight::ui {
namespace {

ImU32 color_of(const Workspace& workspace, const Cue& cue) {
    const Sequencer& sequencer = workspace.controller.sequencer();
    if (!cue.usable() || workspace.show_renderer->readiness(cue.id) == Readiness::broken) {
        return theme::alarm;
    }
    if (cue.id == sequencer.pending()) {
        return glm::fract(workspace.controller.clock().beat()) < 0.5 ? theme::text : theme::accent;
    }
    if (cue.id == workspace.controller.previewed()) {
        return theme::caution;
    }
    return cue.id == sequencer.on_air() ? theme::accent : 0;
}

/// Draws a bar along the bottom of the last card's picture, for how much of the cue's duration has passed.
void draw_cue_progress(const Workspace& workspace, const Cue& cue, glm::vec2 size) {
    const Show& show = workspace.session.show();
    const double left = (workspace.controller.sequencer().due(show) - workspace.controller.clock().beat()) /
                        show.beats_of(cue);
    const glm::vec2 corner = from_imgui(ImGui::GetItemRectMin());
    ImGui::GetWindowDrawList()->AddRectFilled(
        {corner.x, corner.y + size.y - theme::points(3)},
        {corner.x + size.x * static_cast<float>(glm::clamp(1 - left, 0.0, 1.0)), corner.y + size.y},
        theme::accent);
}

void draw_cue_menu(Workspace& workspace, const Cue& cue, std::size_t index) {
    if (!ImGui::BeginPopupContextItem()) {
        return;
    }
    Session& session = workspace.session;
    if (ImGui::MenuItem("Preview", nullptr, false, cue.usable())) {
        workspace.controller.preview(cue.id);
    }
    for (const std::size_t other : {index - 1, index + 1}) {
        if (ImGui::MenuItem(other == index + 1 ? "Move later" : "Move earlier", nullptr, false,
                            other < session.show().cues.size())) {
            session.edit_show([&](Show& show) { swap_cues(show, index, other); });
        }
    }
    if (ImGui::MenuItem("Duplicate", nullptr, false, cue.usable())) {
        session.edit_show([&](Show& show) { show.cues.push_back({new_cue_id(), cue.settings, cue.scene}); });
    }
    const Sequencer& sequencer = workspace.controller.sequencer();
    const bool shows =
        cue.id == sequencer.on_air() || (cue.id == sequencer.off_air() && sequencer.weight() < 1);
    if (ImGui::MenuItem("Remove", nullptr, false, !shows)) {
        workspace.controller.preview(cue.id == session.focus() ? 0 : session.focus());
        session.edit_show([&](Show& show) { session.report_removed("binding", remove_cue(show, index)); });
    }
    draw_learn_items(workspace, fmt::format("cue.{}.launch", index + 1));
    ImGui::EndPopup();
}

} // namespace

void draw_cue_grid(Workspace& workspace) {
    const glm::vec2 size = glm::round(glm::vec2(theme::points(98), theme::points(55)));
    const std::vector<Cue> cues = workspace.session.show().cues;
    for (std::size_t i = 0; i < cues.size(); ++i) {
        const Cue& cue = cues[i];
        if (i % 2 == 1) {
            ImGui::SameLine();
        }
        const CardContent card_content{fmt::format("{}  {}", i + 1, cue.title()),
                                       workspace.show_renderer->thumbnail_of(cue.id),
                                       color_of(workspace, cue)};
        if (draw_card(workspace, static_cast<int>(cue.id), card_content, size)) {
            ImGui::GetIO().KeyShift ? workspace.controller.preview(cue.id)
                                    : workspace.controller.launch(cue.id);
        }
        if (cue.id == workspace.controller.sequencer().on_air() &&
            workspace.session.show().settings.text(keys::show.autopilot) != "off") {
            draw_cue_progress(workspace, cue, size);
        }
        tooltip(cue.problem
                    ? as_utf8(cue.problem->what())
                    : fmt::format("{}\n\nClick to launch it, and Shift-click to preview it.", cue.title()));
        draw_cue_menu(workspace, cue, i);
    }
}

} // namespace fernlight::ui
