#include "ui/theme.hpp"

#include "core/embedded.hpp"

#include <array>
#include <cmath>

namespace fernlight {
std::span<const EmbeddedFile> embedded_fonts(); // NOLINT(misc-use-internal-linkage): the build defines it.
}

namespace fernlight::ui::theme {
namespace {

float units_per_point = 1;

void add_font(const EmbeddedFile& file, float pixels) {
    // Latin with its extensions, Greek, Cyrillic, punctuation and arrows.
    static constexpr std::array<ImWchar, 9> glyphs{0x20,   0x24F,  0x370,  0x4FF, 0x2010,
                                                   0x2027, 0x2190, 0x2193, 0};
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.OversampleH = 2;
    config.RasterizerMultiply = 1.15F;
    // The atlas only reads the bytes.
    ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<char*>(file.bytes.data()),
                                               static_cast<int>(file.bytes.size()), std::round(pixels),
                                               &config, glyphs.data());
}

void set_colors(ImGuiStyle& style) {
    const auto paint = [&](ImU32 color, std::initializer_list<ImGuiCol> parts) {
        for (const ImGuiCol part : parts) {
            style.Colors[part] = ImGui::ColorConvertU32ToFloat4(color);
        }
    };
    paint(0, {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_Header});
    paint(popup, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
    paint(field, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Separator, ImGuiCol_HeaderHovered});
    paint(hovered, {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered,
                    ImGuiCol_HeaderActive, ImGuiCol_Border, ImGuiCol_ScrollbarGrab});
    paint(filled, {ImGuiCol_ButtonActive, ImGuiCol_TextSelectedBg, ImGuiCol_ScrollbarGrabHovered,
                   ImGuiCol_ScrollbarGrabActive});
    paint(text, {ImGuiCol_Text});
    paint(muted, {ImGuiCol_TextDisabled});
    paint(accent,
          {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_NavHighlight});
    paint(IM_COL32(0, 0, 0, 130), {ImGuiCol_ModalWindowDimBg});
}

} // namespace

void apply(float scale, float pixel_ratio) {
    units_per_point = scale / pixel_ratio;
    ImGuiStyle style;
    style.WindowPadding = {14, 12};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {6, 5};
    style.ItemInnerSpacing = {4, 4};
    style.ScrollbarSize = 9;
    style.WindowRounding = style.PopupRounding = 8;
    style.FrameRounding = style.GrabRounding = style.ScrollbarRounding = 4;
    style.WindowBorderSize = 0;
    style.WindowMinSize = {2, 2};
    style.ScaleAllSizes(units_per_point);
    set_colors(style);
    ImGui::GetStyle() = style;

    ImGuiIO& io = ImGui::GetIO();
    io.Fonts->Clear();
    io.FontGlobalScale = 1 / pixel_ratio;
    const std::span<const EmbeddedFile> files = embedded_fonts();
    add_font(files[0], 16 * scale);
    add_font(files[1], 16 * scale);
    add_font(files[1], 22 * scale);
}

float points(float length) { return std::round(length * units_per_point); }

ImFont* heading_font() { return ImGui::GetIO().Fonts->Fonts[1]; }
ImFont* title_font() { return ImGui::GetIO().Fonts->Fonts[2]; }

} // namespace fernlight::ui::theme
