#include "ui/widgets.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace fernlight::ui {
namespace {

float width_of(std::string_view content) {
    return ImGui::CalcTextSize(content.data(), content.data() + content.size()).x;
}

float slider_position(double value, const Range& range) {
    return static_cast<float>(range.position_of(value));
}

} // namespace

ImU32 color_from_srgb(glm::dvec3 srgb) {
    const glm::vec3 levels(srgb);
    return ImGui::ColorConvertFloat4ToU32({levels.x, levels.y, levels.z, 1});
}

glm::vec2 point_on(const Rectangle& canvas, const View& view, glm::dvec2 point) {
    constexpr double far_outside = 1e5;
    const glm::dvec2 pixel = view.pixel_from_plane(canvas.pixels()) * glm::dvec4(point, 0, 1);
    return canvas.low + glm::vec2(glm::clamp(pixel, -far_outside, far_outside));
}

void begin_panel(const char* id, const Rectangle& place, ImGuiWindowFlags more_flags) {
    ImGui::SetNextWindowPos(to_imgui(place.low));
    ImGui::SetNextWindowSize(to_imgui(place.size()));
    ImGui::Begin(id, nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoNav |
                     ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoFocusOnAppearing |
                     more_flags);
}

void begin_card(const char* id, glm::vec2 anchor, ImVec2 pivot, ImGuiWindowFlags more_flags) {
    ImGui::SetNextWindowPos(to_imgui(anchor), ImGuiCond_Always, pivot);
    ImGui::Begin(id, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoNav | ImGuiWindowFlags_NoFocusOnAppearing | more_flags);
}

void text(std::string_view content, ImU32 color, ImFont* font) {
    ImGui::PushFont(font != nullptr ? font : ImGui::GetFont());
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(std::string(content).c_str());
    ImGui::PopStyleColor();
    ImGui::PopFont();
}

void problem_text(std::string_view cause) {
    if (!cause.empty()) {
        ImGui::PushTextWrapPos();
        text(cause, theme::alarm);
        ImGui::PopTextWrapPos();
    }
}

bool panel_heading(std::string_view title, const char* button) {
    const float width =
        std::max(shared_width(4), ImGui::CalcTextSize(button).x + 2 * ImGui::GetStyle().FramePadding.x);
    ImGui::PushFont(theme::heading_font());
    draw_fitted_text(title,
                     from_imgui(ImGui::GetCursorScreenPos()) + glm::vec2(0, ImGui::GetStyle().FramePadding.y),
                     ImGui::GetContentRegionAvail().x - width - ImGui::GetStyle().ItemSpacing.x, theme::text);
    ImGui::PopFont();
    ImGui::SetCursorPosX(ImGui::GetContentRegionMax().x - width);
    return ImGui::Button(button, {width, 0});
}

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

void section_gap() {
    ImGui::Spacing();
    ImGui::Separator();
    ImGui::Spacing();
}

void draw_handle(glm::vec2 point, bool hot) {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const float radius = theme::points(hot ? 8 : 6);
    canvas.AddCircleFilled(to_imgui(point), radius + theme::points(3), IM_COL32(0, 0, 0, 190));
    canvas.AddCircleFilled(to_imgui(point), radius + theme::points(1), IM_COL32_WHITE);
    canvas.AddCircleFilled(to_imgui(point), radius - theme::points(1), theme::filled);
}

void draw_fitted_text(std::string_view content, glm::vec2 position, float width, ImU32 color) {
    constexpr std::string_view dots = "…";
    constexpr std::size_t longest = 200;
    std::string shown(content.substr(0, std::min(content.find('\n'), longest)));
    if (shown.size() < content.size() || width_of(shown) > width) {
        bool inside_character = true;
        while (!shown.empty() && (inside_character || width_of(shown) + width_of(dots) > width)) {
            inside_character = (static_cast<unsigned char>(shown.back()) & 0xC0U) == 0x80U;
            shown.pop_back();
        }
        shown += dots;
    }
    ImGui::GetWindowDrawList()->AddText(to_imgui(position), color, shown.c_str());
}

bool key_went_down(ImGuiKey key) {
#if IMGUI_VERSION_NUM < 18700
    key = ImGui::GetKeyIndex(key);
#endif
    return ImGui::IsKeyPressed(key, false);
}

void tooltip(std::string_view content) {
    if (!content.empty() && ImGui::IsItemHovered() && !ImGui::IsAnyItemActive()) {
        ImGui::BeginTooltip();
        ImGui::PushTextWrapPos(theme::points(300));
        text(content);
        ImGui::PopTextWrapPos();
        ImGui::EndTooltip();
    }
}

bool list_item(int id, std::string_view content, bool selected, float width) {
    width = width > 0 ? width : ImGui::GetContentRegionAvail().x;
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    ImGui::PushID(id);
    const bool clicked = ImGui::Selectable("##item", false, 0, {width, ImGui::GetTextLineHeight()});
    ImGui::PopID();
    draw_fitted_text(content, corner, width, selected ? theme::accent : theme::text);
    return clicked;
}

float shared_width(int count) {
    const float gaps = ImGui::GetStyle().ItemSpacing.x * static_cast<float>(count - 1);
    return std::max(std::floor((ImGui::GetContentRegionAvail().x - gaps) / static_cast<float>(count)), 1.0F);
}

bool toggle_button(const char* label, bool on, float width, ImU32 on_color) {
    ImGui::PushStyleColor(ImGuiCol_Button, on ? on_color : theme::field);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, on ? on_color : theme::hovered);
    const bool clicked = ImGui::Button(label, {width, 0});
    ImGui::PopStyleColor(2);
    return clicked;
}

void row_label(std::string_view content, bool emphasised) {
    row_label_in(content, emphasised ? theme::text : theme::muted);
}

void row_label_in(std::string_view content, ImU32 color) {
    const float left = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    text(content, color);
    ImGui::SameLine(left + theme::points(92));
    ImGui::SetNextItemWidth(-FLT_MIN);
}

void mark_on_item(double position, int part, int parts) {
    const glm::vec2 low = from_imgui(ImGui::GetItemRectMin());
    const glm::vec2 size = from_imgui(ImGui::GetItemRectSize()) / glm::vec2(parts, 1);
    const float x = low.x + size.x * static_cast<float>(part) +
                    std::lerp(theme::points(2), size.x - theme::points(2), static_cast<float>(position));
    ImGui::GetWindowDrawList()->AddRectFilled({x - theme::points(1.5F), low.y},
                                              {x + theme::points(1.5F), low.y + size.y}, theme::caution,
                                              theme::points(1.5F));
}

bool fill_slider(double& value, const Range& range, const std::string& format) {
    const glm::vec2 low = from_imgui(ImGui::GetCursorScreenPos());
    const glm::vec2 high = low + glm::vec2(ImGui::CalcItemWidth(), ImGui::GetFrameHeight());
    // A range around zero fills from its middle.
    const float origin = std::lerp(low.x, high.x, slider_position(std::max(range.min, 0.0), range));
    const float level = std::lerp(low.x, high.x, slider_position(value, range));
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const float rounding = ImGui::GetStyle().FrameRounding;
    canvas.AddRectFilled(to_imgui(low), to_imgui(high), theme::field, rounding);
    canvas.PushClipRect({std::min(origin, level), low.y}, {std::max(origin, level), high.y}, true);
    canvas.AddRectFilled(to_imgui(low), to_imgui(high), theme::filled, rounding);
    canvas.PopClipRect();

    for (const ImGuiCol part : {ImGuiCol_FrameBg, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive}) {
        ImGui::PushStyleColor(part, ImU32{0});
    }
    for (const ImGuiCol part : {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive}) {
        ImGui::PushStyleColor(part, IM_COL32(255, 255, 255, 14));
    }
    ImGui::PushStyleVar(ImGuiStyleVar_GrabMinSize, 1.0F);
    const bool changed = ImGui::SliderScalar(
        "##value", ImGuiDataType_Double, &value, &range.min, &range.max, format.c_str(),
        ImGuiSliderFlags_AlwaysClamp | (range.logarithmic ? ImGuiSliderFlags_Logarithmic : 0));
    ImGui::PopStyleVar();
    ImGui::PopStyleColor(5);
    return changed;
}

bool number_slider(double& value, const Range& range, const std::string& format, bool is_list) {
    ImGui::BeginDisabled(is_list);
    const bool changed = fill_slider(value, range, format);
    ImGui::EndDisabled();
    if (is_list && ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) {
        ImGui::SetTooltip("This value is animated through a list. Edit the list in the inspector");
    }
    return changed;
}

} // namespace fernlight::ui
