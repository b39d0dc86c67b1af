#pragma once

#include <span>
#include <string>

struct GLFWmonitor;

// What X11 and Wayland have in common, and how to tell them apart.
namespace fernlight::ui {

/// Starts GLFW on the display that the environment names. Returns whether it could.
bool start_glfw();

/// Whether GLFW has started, and on Wayland.
bool on_wayland();

/// On Wayland, returns once the compositor has answered all requests so far.
void sync_with_compositor();

std::span<GLFWmonitor*> all_monitors();

/// Such as `:0 (X11)`; empty if no window can be opened.
std::string display_description();

} // namespace fernlight::ui
