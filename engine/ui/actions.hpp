#pragma once

#include "ui/theme.hpp"
#include "ui/windowing/window.hpp"
#include "ui/workspace.hpp"

#include <span>

namespace fernlight::ui {

/// A command that a key or a button runs. The help lists these same actions, so it is always up to date.
struct Action {
    const char* name;
    const char* shortcut; ///< As shown to the user.
    int key;
    bool control;
    bool shift;
    void (*run)(Workspace&);
};

std::span<const Action> actions();
std::span<const Action> performance_actions();

/// The name must be in one of the tables.
const Action& find_action(std::string_view name);

/// Runs the action for a key press. It needs no Dear ImGui context, so keys work while the GPU device is
/// lost.
void run_shortcut(Workspace& workspace, const KeyPress& press);

/// A button for the action of that name, with its shortcut as a tooltip.
void action_button(Workspace& workspace, std::string_view name, float width = 0, bool on = false,
                   ImU32 lit = theme::filled);

} // namespace fernlight::ui
