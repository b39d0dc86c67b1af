#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Draws the menu items that modulate a control and bind it to MIDI.
void draw_control_items(Workspace& workspace, const std::string& path, bool can_modulate);

/// The inspector's rows for a `Settings`. Each row can be reset, bound to MIDI and, in a scene, modulated.
struct SettingsRows {
    Settings settings;  ///< A copy, because an edit replaces the original.
    std::string prefix; ///< Put before a key, it gives the path of that key's control.
    std::function<void(const std::function<void(Settings&)>&)> edit;
    const Settings* played = nullptr; ///< With modulators applied; null outside a scene.

    void draw(Workspace& workspace, const Parameter& row) const;
    void draw(Workspace& workspace, const ParameterTable& table) const;
};

} // namespace fernlight::ui
