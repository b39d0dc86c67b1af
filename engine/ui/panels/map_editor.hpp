#pragma once

#include "scene/attractor/attractor_model.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Edits the maps of the selected layer, with handles on the canvas and numbers in the inspector. In a morph
/// it pauses at the nearest node, and edits that node.
class MapEditor {
public:
    /// Call it first in each frame.
    void update(Workspace& workspace);

    /// Call it inside the canvas's window. Returns whether it is using the mouse.
    bool draw_handles(Workspace& workspace, const Rectangle& canvas);

    /// Call it inside the inspector.
    void draw_fields(Workspace& workspace);

private:
    /// A map is drawn as its image of the frame around the attractor. `side` plus an axis is the handle on
    /// that side.
    enum HandleKind : std::uint8_t { middle, corner, side };

    struct Handle {
        std::size_t map = 0;
        int kind = middle;
    };

    class Projection;

    bool is_flame() const;
    glm::dvec3 handle_point(int kind) const;
    std::optional<Handle> handle_under_mouse(const Projection& projection) const;
    void draw_map(const Projection& projection, const Palette& palette, std::size_t index,
                  std::optional<Handle> hot) const;
    void drag(const Projection& projection);
    void draw_map_selector();
    bool draw_map_numbers();
    bool draw_map_buttons(Workspace& workspace);
    void remove_selected_map(Session& session);
    void store(Workspace& workspace) const;

    const AttractorModel* model_ = nullptr; ///< Null unless maps are being edited in this frame.
    /// A working copy. During a gesture it is newer than the scene, because models are rebuilt in the
    /// background.
    EditableSystem edited_;
    Extent extent_;                   ///< The extent of the edited system as it is shown.
    std::size_t* selected_ = nullptr; ///< Points into the workspace once `update` has run.
    std::optional<Handle> dragged_;
    Affine before_drag_;
    glm::vec2 drag_start_{0};
};

} // namespace fernlight::ui
