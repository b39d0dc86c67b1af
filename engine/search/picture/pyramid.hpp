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

/// A picture at every scale. If it is a figure on a plain ground, a square has the colour of the figure
/// within it, however little that covers; so a fractal looks the same at every level.
class Pyramid {
public:
    /// Takes the largest square in the middle, over black, at a power of two of pixels.
    explicit Pyramid(const Picture8& picture);

    struct Cell {
        glm::vec3 srgb{0};
        float figure = 0; ///< How many of its pixels are not the ground.
        float spread = 0; ///< The variance of their colours.
    };

    /// Of the finest squares, which are the pixels.
    int levels() const { return static_cast<int>(cells_.size()) - 1; }
    const Cell& operator[](const Square& square) const {
        return cells_[square.level][(square.cell.y << square.level) + square.cell.x];
    }
    const std::vector<Cell>& pixels() const { return cells_.back(); }

    bool has_two_colors() const { return two_colors_; }
    /// The root mean square difference of a pixel's channels from the picture's mean.
    double contrast() const { return contrast_; }

    /// The slope of the count of boxes that hold the figure; or, with no ground, that hold the edge between
    /// light and dark.
    double box_dimension() const;

private:
    void find_ground();

    std::vector<std::vector<Cell>> cells_; ///< By level, row by row.
    bool two_colors_ = false;
    bool has_ground_ = false;
    double contrast_ = 0;
};

/// The mean of the squared differences of the channels.
inline float squared_difference(glm::vec3 a, glm::vec3 b) {
    const glm::vec3 gap = a - b;
    return (gap.x * gap.x + gap.y * gap.y + gap.z * gap.z) / 3;
}

} // namespace fernlight::search
