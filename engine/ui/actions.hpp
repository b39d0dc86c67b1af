#pragma once

#include "ui/theme.hpp"
#include "ui/windowing/window.hpp"
#include "ui/workspace.hpp"

#include <span>

namespace fernlight::ui {

/// Something that a key or a button does. The help shows this table, so it cannot drift.
struct Action {
    const char* name;
    const char* shortcut; ///< As people write it.
    int key;
    bool control;
    bool shift;
    void (*run)(Workspace&);
};

std::span<const Action> actions();
std::span<const Action> stage_actions();

/// The name must be in one of the tables.
const Action& find_action(std::string_view name);

/// It needs no Dear ImGui context, so keys work while the device is lost.
void run_shortcut(Workspace& workspace, const KeyPress& press);

/// A button for the action of that name, with its shortcut as a tooltip.
void action_button(Workspace& workspace, std::string_view name, float width = 0, bool on = false,
                   ImU32 lit = theme::filled);

} // namespace fernlight::ui
