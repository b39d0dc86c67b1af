#include "ui/show/show_panel.hpp"

#include "scene/show/keys.hpp"
#include "ui/actions.hpp"
#include "ui/panels/card.hpp"
#include "ui/show/learn_menu.hpp"
#include "ui/show/status_lights.hpp"
#include "ui/widgets.hpp"

#include <array>

namespace fernlight::ui {
namespace {

void set_master_key(Workspace& workspace, const Parameter& key, const Value& value) {
    try {
        workspace.controller.set(key, value);
    } catch (const Error& error) {
        workspace.session.notices().problem(Notices::Topic::edit, error.cause());
    }
}

/// Draws the button of an action. Its context menu learns MIDI for `path`.
void learnable_button(Workspace& workspace, std::string_view name, const std::string& path, float width,
                      bool on = false, ImU32 on_color = theme::filled) {
    action_button(workspace, name, width, on, on_color);
    draw_learn_menu(workspace, path);
}

template <std::size_t side>
void draw_deck(Workspace& workspace) {
    const Sequencer& sequencer = workspace.controller.sequencer();
    const Cue* cue = workspace.session.show().find(sequencer.decks()[side]);
    CardContent card_content{fmt::format("{}  {}", "AB"[side], cue != nullptr ? cue->title() : "")};
    if (cue != nullptr) {
        card_content.picture = workspace.show_renderer->picture_of(cue->id);
        card_content.color = cue->id == workspace.controller.previewed() ? theme::caution : 0;
        card_content.color = cue->id == sequencer.on_air() ? theme::accent : card_content.color;
    }
    const float width = ImGui::GetContentRegionAvail().x;
    if (draw_card(workspace, side, card_content, {width, std::round(width * 9 / 16)}) && cue != nullptr) {
        workspace.controller.preview(cue->id);
    }
    tooltip("Click to see this cue on the canvas and to edit it");
}

void draw_crossfader(Workspace& workspace) {
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const glm::vec2 size(ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight());
    const float half = theme::points(7);
    ImGui::InvisibleButton("crossfader", to_imgui(size));
    if (ImGui::IsItemActive()) {
        set_master_key(
            workspace, keys::master.crossfader,
            std::clamp<double>((ImGui::GetMousePos().x - corner.x - half) / (size.x - 2 * half), 0, 1));
    }
    const float x =
        corner.x + half + static_cast<float>(workspace.controller.sequencer().fader()) * (size.x - 2 * half);
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(to_imgui(corner + size * glm::vec2(0, 0.38F)),
                         to_imgui(corner + size * glm::vec2(1, 0.62F)), theme::hovered, half);
    canvas.AddRectFilled({x - half, corner.y}, {x + half, corner.y + size.y},
                         ImGui::IsItemHovered() ? theme::text : theme::accent, theme::points(3));
    tooltip("The crossfader, from deck A to deck B");
    draw_learn_menu(workspace, "crossfader");
}

void draw_mixing(Workspace& workspace) {
    draw_crossfader(workspace);
    const float half = shared_width(2);
    learnable_button(workspace, "Take", "take", half);
    ImGui::SameLine();
    learnable_button(workspace, "Autopilot", "autopilot", half,
                     workspace.session.show().settings.text(keys::show.autopilot) != "off");
    double percent = 100 * workspace.controller.readings().real(keys::master.master);
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (fill_slider(percent, {0, 100}, "Master %.0f%%")) {
        set_master_key(workspace, keys::master.master, percent / 100);
    }
    draw_learn_menu(workspace, "master");
}

void draw_beats(const Workspace& workspace, float width) {
    const double beats = workspace.session.show().bar_beats();
    const double place = workspace.controller.readings().real(keys::master.beat);
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const float pitch = width / static_cast<float>(beats);
    ImGui::Dummy({width, ImGui::GetFrameHeight()});
    const ImU32 on_color = workspace.controller.in_sync() ? theme::accent : theme::caution;
    for (int i = 0; i < beats; ++i) {
        const glm::vec2 middle =
            corner + glm::vec2(pitch * (static_cast<float>(i) + 0.5F), ImGui::GetFrameHeight() / 2);
        ImGui::GetWindowDrawList()->AddCircleFilled(to_imgui(middle),
                                                    std::min(theme::points(i == 0 ? 7 : 5), 0.45F * pitch),
                                                    i == static_cast<int>(place) ? on_color : theme::hovered);
    }
    tooltip(workspace.controller.in_sync()
                ? "The beats of the bar"
                : "The tempo source sends nothing, so the beat continues at the last tempo");
}

void draw_tempo(Workspace& workspace) {
    const Settings readings = workspace.controller.readings();
    const float half = shared_width(2);
    draw_beats(workspace, half);
    ImGui::SameLine();
    double tempo = readings.real(keys::master.tempo);
    const Range& range = keys::master.tempo.range;
    ImGui::SetNextItemWidth(half);
    if (ImGui::DragScalar("##tempo", ImGuiDataType_Double, &tempo, 0.1F, &range.min, &range.max, "%.1f bpm",
                          ImGuiSliderFlags_AlwaysClamp)) {
        set_master_key(workspace, keys::master.tempo, tempo);
    }
    tooltip("Drag to change the tempo, or double-click to type it");
    draw_learn_menu(workspace, "tempo");
    learnable_button(workspace, "Tap", "tap", half);
    ImGui::SameLine();
    learnable_button(workspace, "Downbeat", "downbeat", half);
    constexpr std::array sources{"Internal tempo", "Tempo from audio", "Tempo from MIDI clock",
                                 "Ableton Link"};
    int source = readings.choice<int>(keys::master.sync);
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (ImGui::Combo("##sync", &source, sources.data(), sources.size())) {
        set_master_key(workspace, keys::master.sync, keys::master.sync.choices[source]);
        if (static_cast<Sync>(source) == Sync::audio) {
            workspace.controller.switch_audio(true);
        } else if (static_cast<Sync>(source) == Sync::midi) {
            workspace.controller.switch_midi(true);
        }
    }
}

void draw_output(Workspace& workspace) {
    const Settings readings = workspace.controller.readings();
    const float half = shared_width(2);
    learnable_button(workspace, "Blackout", "blackout", half, readings.flag(keys::master.blackout),
                     theme::alarm_filled);
    ImGui::SameLine();
    learnable_button(workspace, "Freeze", "freeze", half, readings.flag(keys::master.freeze),
                     theme::alarm_filled);
    action_button(workspace, "Projector", half, workspace.outputs.wants_projector());
    ImGui::SameLine();
    action_button(workspace, "Record", half, workspace.outputs.recording().state != Status::State::off,
                  theme::alarm_filled);
    learnable_button(workspace, "Pad", "pad", half);
    ImGui::SameLine();
    const bool limits = readings.flag(keys::master.flash_limit);
    if (toggle_button("Flash limit", limits, half)) {
        set_master_key(workspace, keys::master.flash_limit, !limits);
    }
    tooltip(keys::master.flash_limit.help);
}

struct ShowPanelPart {
    void (*draw)(Workspace&);
    float width;  ///< In points.
    int priority; ///< A narrow window drops the lowest first.
};

constexpr auto show_panel_parts = std::to_array<ShowPanelPart>({{draw_deck<0>, 112, 1},
                                                                {draw_mixing, 190, 5},
                                                                {draw_deck<1>, 112, 1},
                                                                {draw_tempo, 190, 3},
                                                                {draw_output, 180, 4},
                                                                {draw_status_lights, 200, 2}});

} // namespace

float show_panel_height() {
    return std::round(3 * ImGui::GetFrameHeight() + 2 * ImGui::GetStyle().ItemSpacing.y + theme::points(26));
}

void draw_show_panel(Workspace& workspace, const Rectangle& place) {
    begin_panel("show panel", place, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::GetWindowDrawList()->AddLine(to_imgui(place.low), {place.high.x, place.low.y}, theme::field);
    const float room = ImGui::GetContentRegionAvail().x;
    const float least_gap = theme::points(12);
    std::vector<ShowPanelPart> parts(show_panel_parts.begin(), show_panel_parts.end());
    const auto spare_width = [&] {
        float left = room + least_gap;
        for (const ShowPanelPart& part : parts) {
            left -= theme::points(part.width) + least_gap;
        }
        return left;
    };
    for (int priority = 1; spare_width() < 0 && parts.size() > 1; ++priority) {
        std::erase_if(parts, [&](const ShowPanelPart& part) { return part.priority == priority; });
    }
    // The decks stay next to the crossfader, which takes some of the spare width.
    const float stretch = std::max(std::floor(spare_width() / 4), 0.0F);
    ImGui::SetCursorPosY(theme::points(13));
    for (const ShowPanelPart& part : parts) {
        ImGui::BeginChild(static_cast<ImGuiID>(&part - parts.data()) + 1,
                          {theme::points(part.width) + (part.draw == draw_mixing ? stretch : 0),
                           place.size().y - theme::points(16)},
                          false, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
        part.draw(workspace);
        ImGui::EndChild();
        const bool is_joined =
            &part != &parts.back() && ((&part)[1].priority == 1 || (&part)[1].draw == draw_mixing);
        ImGui::SameLine(0, least_gap + (is_joined ? 0 : stretch));
    }
    ImGui::End();
}

} // namespace fernlight::ui
