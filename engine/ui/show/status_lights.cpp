#include "ui/show/status_lights.hpp"

#include "ui/widgets.hpp"

#include <array>

namespace fernlight::ui {
namespace {

/// Returns whether the light was clicked. `hint` is the tooltip while the status is off.
bool draw_light(const char* name, const Status& status, std::string_view hint, float width) {
    constexpr std::array colors{theme::hovered, theme::caution, theme::accent, theme::alarm};
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const float height = ImGui::GetFrameHeight();
    const bool clicked = ImGui::InvisibleButton(name, {width, height});
    const bool is_off = status.state == Status::State::off;
    ImGui::GetWindowDrawList()->AddCircleFilled(to_imgui(corner + glm::vec2(theme::points(5), height / 2)),
                                                theme::points(4),
                                                colors[static_cast<std::size_t>(status.state)]);
    draw_fitted_text(name, corner + glm::vec2(theme::points(14), ImGui::GetStyle().FramePadding.y), width,
                     is_off && !ImGui::IsItemHovered() ? theme::muted : theme::text);
    tooltip(is_off ? hint : status.detail);
    return clicked;
}

void draw_levels(const Sound& sound, float width) {
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const float height = ImGui::GetFrameHeight();
    ImGui::Dummy({width, height});
    tooltip("Level, bass, mid, treble and onsets");
    const std::array levels{sound.level, sound.bass, sound.mid, sound.treble,
                            std::max(1 - 5 * sound.since_onset, 0.0)};
    const float pitch = width / levels.size();
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    for (std::size_t i = 0; i < levels.size(); ++i) {
        const glm::vec2 foot = corner + glm::vec2(pitch * static_cast<float>(i), height);
        const float right = foot.x + pitch - theme::points(3);
        canvas.AddRectFilled({foot.x, corner.y}, {right, foot.y}, theme::field);
        canvas.AddRectFilled({foot.x, foot.y - height * static_cast<float>(levels[i])}, {right, foot.y},
                             i + 1 < levels.size() ? theme::accent : theme::caution);
    }
}

} // namespace

void draw_status_lights(Workspace& workspace) {
    ShowController& controller = workspace.controller;
    const Connections& inputs = controller.connections();
    const float third = shared_width(3);
    if (draw_light("MIDI", status_of(inputs.midi), "Click to listen to MIDI", third)) {
        controller.switch_midi(!inputs.midi);
    }
    ImGui::SameLine();
    Status osc = status_of(inputs.osc);
    const OscRemote& remote = controller.osc_remote();
    osc.detail += remote.last_refusal().empty() ? "" : "\n\nLast refused: " + remote.last_refusal();
    osc.state = remote.has_just_refused() ? Status::State::waiting : osc.state;
    draw_light("OSC", osc, "Start with --osc-port to receive OSC", third);
    ImGui::SameLine();
    draw_light("Link", status_of(inputs.link), "Choose Ableton Link as the tempo source to turn it on",
               third);

    if (draw_light("Audio", status_of(inputs.audio), "Click to listen to the default audio input", third)) {
        controller.switch_audio(!inputs.audio);
    }
    ImGui::SameLine();
    draw_levels(controller.sound(), ImGui::GetContentRegionAvail().x);

    draw_light("Screen", workspace.outputs.projecting(), "F9 opens the projector's window", third);
    ImGui::SameLine();
    draw_light("Rec", workspace.outputs.recording(), "F8 starts a recording", third);
    ImGui::SameLine();
    draw_light("Share", workspace.outputs.sharing(),
               "Start with --share to send the picture to another program", third);
}

} // namespace fernlight::ui
