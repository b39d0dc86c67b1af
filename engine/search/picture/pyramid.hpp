#pragma once

#include "core/picture.hpp"
#include "models/quadtree/grammar.hpp"

namespace fernlight::search {

/// A square of the quad-tree: level 0 is the whole picture.
struct Square {
    int level = 0;
    glm::ivec2 cell{0};

    Square part(int levels, glm::ivec2 offset) const {
        return {level + levels, cell * (1 << levels) + offset};
    }
};

/// A picture at every scale. If the picture is a figure on a plain background, a square has the mean colour
/// of the figure inside it, however little of the square the figure covers. A fractal then looks the same at
/// every level.
class Pyramid {
public:
    /// Crops the largest centred square, composites it over black, and resamples it so that its side is a
    /// power of two.
    explicit Pyramid(const Picture8& picture);

    struct Cell {
        glm::vec3 srgb{0};
        float figure = 0; ///< The number of the cell's pixels that are not background.
        float spread = 0; ///< The variance of those pixels' colours.
    };

    /// Returns the level of the finest squares, which are the pixels.
    int levels() const { return static_cast<int>(cells_.size()) - 1; }
    const Cell& operator[](const Square& square) const {
        return cells_[square.level][(square.cell.y << square.level) + square.cell.x];
    }
    const std::vector<Cell>& pixels() const { return cells_.back(); }

    bool has_two_colors() const { return two_colors_; }
    /// Returns the root-mean-square difference between the pixels' channels and the picture's mean.
    double contrast() const { return contrast_; }

    /// Returns the box-counting dimension of the figure. If there is no background, it counts the boxes on
    /// the edge between light and dark.
    double box_dimension() const;

private:
    void find_background();

    std::vector<std::vector<Cell>> cells_; ///< Indexed by level, and then row by row.
    bool two_colors_ = false;
    bool has_background_ = false;
    double contrast_ = 0;
};

/// Returns the mean of the squared differences of the channels.
inline float squared_difference(glm::vec3 a, glm::vec3 b) {
    const glm::vec3 gap = a - b;
    return (gap.x * gap.x + gap.y * gap.y + gap.z * gap.z) / 3;
}

} // namespace fernlight::search
