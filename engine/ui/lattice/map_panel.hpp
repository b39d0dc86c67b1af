#pragma once

#include "editing/jobs/parameter_map.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// The map of parameter space: a slice through the selected lattice's genes, coloured by fitness.
class MapPanel {
public:
    explicit MapPanel(lattice::Evaluator& evaluator) : map_(evaluator) {}

    void draw(Workspace& workspace, search::Objective objective);

    bool busy() const { return map_.progress() < 1; }

private:
    /// One of the map's two axes, or the third gene, which the slider moves.
    struct Axis {
        std::size_t gene = 0;
        glm::dvec2 range{0, 1};
    };

    void center_on(const lattice::Genes& genes);
    void draw_axis(Workspace& workspace, std::size_t number, const lattice::Genes& genes);
    void draw_map(Workspace& workspace, const Slice& slice, float side);

    ParameterMap map_;
    std::array<Axis, 3> axes_;
    std::size_t gene_count_ = 0; ///< The number of genes that `axes_` were chosen for.
};

} // namespace fernlight::ui
