#pragma once

#include "models/lattice/symmetry.hpp"

namespace fernlight::lattice {

inline constexpr int max_side = 4096;

enum class Boundary : std::uint8_t { zero, wrap };
enum class Frame : std::uint8_t { none, round, polygon };
enum class Start : std::uint8_t { uniform, spot, noise, vortex };

/// The shape and boundary of a lattice, and its state at step 0.
struct Domain {
    Size size;
    Boundary boundary = Boundary::zero;
    Frame frame = Frame::none;
    int sides = 0; ///< The sides of a polygon frame, which has a corner at the top.
    Start start = Start::uniform;
    std::uint32_t seed = 0;
    bool folds = true; ///< If false, every cell is computed even when the lattice is symmetric.

    /// Returns the symmetries of the lattice's shape, ignoring what its cells contain.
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

    bool operator==(const Domain&) const = default;
};

/// A straight piece of a brush's path. World units are cells, measured from the middle of the lattice with y
/// up.
struct Stroke {
    double time = 0;
    glm::dvec2 from{0};
    glm::dvec2 to{0};
    double radius = 0;
    int substance = 0;     ///< The substance that painted cells get: 0 to 2 for X1 to X3.
    bool mirrored = false; ///< Whether the stroke is repeated by `Setup::brush_symmetry`.

    bool operator==(const Stroke&) const = default;
};

inline constexpr std::size_t max_strokes = 4096;

} // namespace fernlight::lattice
