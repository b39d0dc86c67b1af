#pragma once

#include <imgui.h>

// Greys with a trace of green, so that the picture is the only colourful thing on the screen.
namespace fernlight::ui::theme {

inline constexpr ImU32 panel = IM_COL32(17, 20, 22, 255);
inline constexpr ImU32 popup = IM_COL32(26, 30, 33, 255);
inline constexpr ImU32 field = IM_COL32(33, 38, 42, 255);
inline constexpr ImU32 hovered = IM_COL32(45, 52, 57, 255);
inline constexpr ImU32 filled = IM_COL32(40, 88, 76, 255);
inline constexpr ImU32 text = IM_COL32(226, 232, 230, 255);
inline constexpr ImU32 muted = IM_COL32(139, 151, 150, 255);
inline constexpr ImU32 accent = IM_COL32(104, 224, 172, 255);
inline constexpr ImU32 alarm = IM_COL32(255, 138, 122, 255);
inline constexpr ImU32 caution = IM_COL32(244, 196, 96, 255);
inline constexpr ImU32 alarm_filled = IM_COL32(140, 48, 42, 255);

/// Sets the style, and builds the fonts for `scale` pixels per point. `pixel_ratio` is pixels per unit of
/// window coordinates.
void apply(float scale, float pixel_ratio);

/// Converts a length in points to window coordinates.
float points(float length);

ImFont* heading_font();
ImFont* title_font();

} // namespace fernlight::ui::theme
