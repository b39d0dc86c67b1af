#pragma once

#include "ui/editor.hpp"
#include "ui/lattice/brush.hpp"
#include "ui/lattice/map_panel.hpp"
#include "ui/lattice/search_panel.hpp"

namespace fernlight::ui {

/// The panel for a lattice: step buttons, the brush, the genetic search and the parameter map.
class LatticeEditor final : public Editor {
public:
    LatticeEditor(lattice::Evaluator& evaluator, ThumbnailRenderer& thumbnails)
        : search_(evaluator, thumbnails), map_(evaluator) {}

    bool update(Workspace& workspace) override;
    void draw(Workspace& workspace, const Rectangle& place) override;
    bool draw_handles(Workspace& workspace, const Rectangle& canvas) override {
        return brush_.draw_on(workspace, canvas);
    }
    bool busy() const override { return search_.busy() || (open_ && showing_map_ && map_.busy()); }

private:
    Brush brush_;
    SearchPanel search_;
    MapPanel map_;
    search::Objective objective_ = search::Objective::ornament;
    bool open_ = false;
    bool showing_map_ = false;
};

} // namespace fernlight::ui
