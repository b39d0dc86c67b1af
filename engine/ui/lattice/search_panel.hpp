#pragma once

#include "editing/jobs/lattice_breeder.hpp"
#include "editing/jobs/thumbnail_renderer.hpp"
#include "ui/panels/thumbnail_grid.hpp"

namespace fernlight::ui {

/// The genetic search, as a grid of live thumbnails to play and to breed.
class SearchPanel {
public:
    SearchPanel(lattice::Evaluator& evaluator, ThumbnailRenderer& thumbnails);

    /// Call it every frame, even while the panel is hidden, so that the search continues.
    void update(Notices& notices);
    void draw(Workspace& workspace, search::Objective objective);

    bool busy() const { return !breeder_.waiting().empty(); }

private:
    void draw_buttons(Workspace& workspace, search::Objective objective);
    Thumbnail thumbnail_at(const Workspace& workspace, std::size_t index);

    LatticeBreeder breeder_;
    ThumbnailRenderer* thumbnails_;
};

} // namespace fernlight::ui
