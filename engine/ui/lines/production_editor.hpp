#pragma once

#include "scene/lines/rgs_layer.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Edits a generation system: its vectors, as numbers and as handles on the canvas, and its language. In a
/// morph it pauses at the nearest node, and edits that node.
class ProductionEditor {
public:
    void draw_fields(Workspace& workspace);
    bool draw_handles(Workspace& workspace, const Rectangle& canvas);

private:
    /// An end of a vector: twice the vector's index, plus 1 for the tip.
    using End = std::size_t;

    /// Returns whether there is a system to edit.
    bool sync_with_layer(Workspace& workspace);
    void change(Workspace& workspace, const std::function<void(Settings&)>& edit, std::string& problem) const;
    void store_generator(Workspace& workspace, std::optional<std::size_t> removed = std::nullopt);
    void draw_vectors(Workspace& workspace);
    void draw_language(Workspace& workspace);
    Point& point_of(End end);
    void drag(Workspace& workspace, Point to, double snap_distance);

    std::size_t node_ = 0;
    rgs::System system_;
    std::string language_;
    Value language_source_; ///< The layer's language when `language_` was last read or applied.
    std::string vector_problem_;
    std::string language_problem_;
    std::vector<End> dragged_;
};

} // namespace fernlight::ui
