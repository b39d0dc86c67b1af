#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// The items of a menu that modulate a control, and bind it to MIDI.
void draw_control_items(Workspace& workspace, const std::string& path, bool can_modulate);

/// The inspector's rows for some settings, each of which can be reset, bound to MIDI and, in a scene,
/// modulated.
struct SettingsRows {
    Settings settings;  ///< A copy, since an edit replaces what it came from.
    std::string prefix; ///< What goes before a key to make its control's path.
    std::function<void(const std::function<void(Settings&)>&)> edit;
    const Settings* played = nullptr; ///< As modulators leave them; null outside a scene.

    void draw(Workspace& workspace, const Parameter& row) const;
    void draw(Workspace& workspace, const ParameterTable& table) const;
};

} // namespace fernlight::ui
