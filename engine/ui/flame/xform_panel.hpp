#pragma once

#include "models/flame/flame.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// The rows of one xform of a flame: that of `workspace.selected_map`, or the final one.
class XformPanel {
public:
    /// `prefix` leads to the flame's keys, as in `layer.1.`. Returns whether `flame` is to be stored.
    bool draw(Workspace& workspace, flame::Flame& flame, const std::string& prefix);

private:
    void draw_chips(Workspace& workspace, const flame::Flame& flame);
    void draw_buttons(Workspace& workspace, flame::Flame& flame) const;
    void draw_adder(flame::Xform& xform);

    bool on_final_ = false;
    std::string search_;
};

} // namespace fernlight::ui
