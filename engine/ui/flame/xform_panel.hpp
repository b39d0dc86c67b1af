#pragma once

#include "models/flame/flame.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// The rows of one xform of a flame: the xform at `workspace.selected_map`, or the final xform.
class XformPanel {
public:
    /// `prefix` is the path of the flame's keys, such as `layer.1.`. Returns whether `flame` must be stored.
    bool draw(Workspace& workspace, flame::Flame& flame, const std::string& prefix);

    /// Returns the index of the xform that the last `draw` removed, once.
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
