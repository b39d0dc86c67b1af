#pragma once

#include "core/parameter.hpp"
#include "models/geometry/view.hpp"
#include "ui/theme.hpp"
#include "ui/windowing/placement.hpp"

#include <string>
#include <string_view>

// Widgets that the panels share. They treat a user's text as plain text, never as a format string or an ID.
namespace fernlight::ui {

inline ImVec2 to_imgui(glm::vec2 point) { return {point.x, point.y}; }
inline glm::vec2 from_imgui(ImVec2 point) { return {point.x, point.y}; }
ImU32 color_from_srgb(glm::dvec3 srgb);

/// Converts a point of the plane to window coordinates.
glm::vec2 point_on(const Rectangle& canvas, const View& view, glm::dvec2 point);

/// Starts a window without background or frame that stays at `place`. End it with `ImGui::End`.
void begin_panel(const char* id, const Rectangle& place, ImGuiWindowFlags more_flags = 0);

/// Starts a window that fits its content, with its point `pivot` at `anchor`.
void begin_card(const char* id, glm::vec2 anchor, ImVec2 pivot, ImGuiWindowFlags more_flags = 0);

void text(std::string_view content, ImU32 color = theme::text, ImFont* font = nullptr);

/// Draws an error message with line wrapping, or nothing if `cause` is empty.
void problem_text(std::string_view cause);

/// A title with a button on the right. Returns whether the button was clicked.
bool panel_heading(std::string_view title, const char* button);

/// The title of a collapsible section. Returns whether the section is open.
bool begin_section(std::string_view title, bool open_at_first);

/// A line between two parts of a panel.
void section_gap();

/// A handle on the canvas.
void draw_handle(glm::vec2 point, bool hot);

/// Draws at `position` without affecting the layout. Text wider than `width` ends in an ellipsis.
void draw_fitted_text(std::string_view content, glm::vec2 position, float width, ImU32 color);

/// Whether the key went down in this frame.
bool key_went_down(ImGuiKey key);

/// Shows a tooltip while the last item is hovered.
void tooltip(std::string_view content);

/// A line of a list. Returns whether it was clicked.
bool list_item(int id, std::string_view content, bool selected, float width = 0);

/// The width of each of `count` items that share the rest of the line.
float shared_width(int count);

/// A button that shows whether something is on.
bool toggle_button(const char* label, bool on, float width = 0, ImU32 on_color = theme::filled);

/// Starts a row with a name on the left, and leaves the rest of the line to the next item.
void row_label(std::string_view content, bool emphasised = false);
void row_label_in(std::string_view content, ImU32 color);

/// Marks a modulator's current value on the last item, or on one of its equal parts. `position` is from 0
/// to 1.
void mark_on_item(double position, int part = 0, int parts = 1);

/// A slider that fills up to its value. Ctrl-click lets the user type a value.
bool fill_slider(double& value, const Range& range, const std::string& format);

/// A `fill_slider` that is disabled if its value comes from a list, because a drag would replace the list.
bool number_slider(double& value, const Range& range, const std::string& format, bool is_list);

} // namespace fernlight::ui
