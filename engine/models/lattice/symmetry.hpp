#pragma once

#include "core/size.hpp"

#include <glm/vec2.hpp>

#include <cstdint>

namespace fernlight::lattice {

/// A set of the square's eight symmetries. Each is a number: bit 2 swaps x and y, and then bits 0 and 1
/// negate them.
struct Symmetry {
    static constexpr unsigned mirror_x = 1;
    static constexpr unsigned mirror_y = 2;
    static constexpr unsigned half_turn = 3;
    static constexpr unsigned transpose = 4;

    std::uint8_t members = 0xFF; ///< A bit for each.

    static Symmetry none() { return {1}; }

    /// Those for which `keeps` is true.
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

/// The part of a symmetric lattice that is computed: its top left corner.
struct Fold {
    Size kept;
    bool turns = false;    ///< Whether the lower half is the upper one turned, and not mirrored.
    bool diagonal = false; ///< Whether only the cells on and below the diagonal are computed.

    std::size_t computed_cells() const { return diagonal ? (kept.area() + kept.width) / 2 : kept.area(); }
    bool operator==(const Fold&) const = default;
};

/// Quarter turns need no fold of their own: a 3x3 block that has them has the mirrors too.
Fold fold_for(Size size, Symmetry symmetry);

} // namespace fernlight::lattice
