#pragma once

#include "models/lattice/symmetry.hpp"

namespace fernlight::lattice {

inline constexpr int max_side = 4096;

enum class Boundary : std::uint8_t { zero, wrap };
enum class Frame : std::uint8_t { none, round, polygon };
enum class Start : std::uint8_t { uniform, spot, noise, vortex };

/// The cells of a lattice, and what they hold at step 0.
struct Ground {
    Size size;
    Boundary boundary = Boundary::zero;
    Frame frame = Frame::none;
    int sides = 0; ///< Of a polygon, which has a corner at the top.
    Start start = Start::uniform;
    std::uint32_t seed = 0;
    bool folds = true; ///< False computes every cell, however symmetric they are.

    /// Of the cells that are there, whatever they hold.
    Symmetry shape_symmetry() const {
        return Symmetry::where([&](unsigned move) {
            const bool polygon = frame == Frame::polygon;
            if ((move & Symmetry::transpose) != 0) {
                return size.width == size.height && (!polygon || sides % 4 == 0);
            }
            return (move & Symmetry::mirror_y) == 0 || !polygon || sides % 2 == 0;
        });
    }

    Symmetry start_symmetry() const { return start == Start::vortex ? Symmetry::none() : shape_symmetry(); }

    bool operator==(const Ground&) const = default;
};

/// A straight piece of a brush's path. World units are cells, from the middle of the lattice with y up.
struct Stroke {
    double time = 0;
    glm::dvec2 from{0};
    glm::dvec2 to{0};
    double radius = 0;
    int substance = 0;     ///< What it turns cells into: 0 for X1, up to 2.
    bool mirrored = false; ///< Whether it is repeated by the symmetries of the set-up.

    bool operator==(const Stroke&) const = default;
};

inline constexpr std::size_t max_strokes = 4096;

} // namespace fernlight::lattice
