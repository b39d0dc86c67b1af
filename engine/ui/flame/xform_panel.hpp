#pragma once

#include "models/flame/flame.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// The rows of one xform of a flame: that of `workspace.selected_map`, or the final one.
class XformPanel {
public:
    /// `prefix` leads to the flame's keys, as in `layer.1.`. Returns whether `flame` is to be stored.
    bool draw(Workspace& workspace, flame::Flame& flame, const std::string& prefix);

    /// The xform that the last `draw` removed, once.
    std::optional<std::size_t> take_removed() { return std::exchange(removed_, std::nullopt); }

private:
    void draw_selector(Workspace& workspace, const flame::Flame& flame);
    void draw_buttons(Workspace& workspace, flame::Flame& flame);
    void draw_variation_picker(flame::Xform& xform);

    bool on_final_ = false;
    std::optional<std::size_t> removed_;
    std::string search_;
};

} // namespace fernlight::ui
