#pragma once

#include <span>
#include <string>

struct GLFWmonitor;

// Starts GLFW, and handles the differences between X11 and Wayland.
namespace fernlight::ui {

/// Starts GLFW on the display that the environment names. Returns whether that succeeded.
bool start_glfw();

/// Whether GLFW is running, and uses Wayland.
bool on_wayland();

/// On Wayland, returns once the compositor has answered all requests so far.
void sync_with_compositor();

std::span<GLFWmonitor*> all_monitors();

/// Such as `:0 (X11)`; empty if no window can be opened.
std::string display_description();

} // namespace fernlight::ui
