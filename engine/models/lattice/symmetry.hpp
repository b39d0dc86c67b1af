#pragma once

#include "core/size.hpp"

#include <glm/vec2.hpp>

#include <cstdint>

namespace fernlight::lattice {

/// A subset of the square's eight symmetries. Each symmetry is a number from 0 to 7: bit 2 swaps x and y, and
/// then bits 0 and 1 negate x and y.
struct Symmetry {
    static constexpr unsigned mirror_x = 1;
    static constexpr unsigned mirror_y = 2;
    static constexpr unsigned half_turn = 3;
    static constexpr unsigned transpose = 4;

    std::uint8_t members = 0xFF; ///< One bit for each symmetry.

    static Symmetry none() { return {1}; }

    /// Returns the set of symmetries for which `keeps` returns true.
    template <typename Keeps>
    static Symmetry where(const Keeps& keeps) {
        unsigned members = 0;
        for (unsigned move = 0; move < 8; ++move) {
            members |= keeps(move) ? 1U << move : 0;
        }
        return {static_cast<std::uint8_t>(members)};
    }

    static glm::ivec2 moved(glm::ivec2 offset, unsigned move) {
        const glm::ivec2 turned = (move & transpose) != 0 ? glm::ivec2(offset.y, offset.x) : offset;
        return {(move & mirror_x) != 0 ? -turned.x : turned.x, (move & mirror_y) != 0 ? -turned.y : turned.y};
    }

    bool has(unsigned move) const { return ((members >> move) & 1U) != 0; }
    Symmetry operator&(Symmetry other) const { return {static_cast<std::uint8_t>(members & other.members)}; }
    bool operator==(const Symmetry&) const = default;
};

/// The part of a symmetric lattice that is computed, which is its top left corner. The rest follows by
/// symmetry.
struct Fold {
    Size kept;
    bool turns = false;    ///< Whether the lower half is the upper half rotated, rather than mirrored.
    bool diagonal = false; ///< Whether only the cells on and below the diagonal are computed.

    std::size_t computed_cells() const { return diagonal ? (kept.area() + kept.width) / 2 : kept.area(); }
    bool operator==(const Fold&) const = default;
};

/// Returns the smallest part that must be computed. Quarter turns need no case of their own, because a 3x3
/// block that has them also has the mirror symmetries.
Fold fold_for(Size size, Symmetry symmetry);

} // namespace fernlight::lattice
