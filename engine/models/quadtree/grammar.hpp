#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// A stochastic grammar of pictures, as Iordan and Pănoiu outline it: each rule divides a square into four
// smaller squares.
namespace fernlight::quadtree {

inline constexpr std::size_t max_symbols = 32768;
inline constexpr std::size_t max_rules = 65536;
inline constexpr std::size_t max_rules_of_a_symbol = 256;
inline constexpr int max_levels = 11;

/// One of the square's eight symmetries: bit 0 mirrors x, bit 1 mirrors y, and then bit 2 swaps the two.
using Turn = unsigned;

/// Returns the cell of a symbol that appears at `cell` when the symbol is placed with `turn`. Rows count from
/// the top.
inline glm::ivec2 turned(glm::ivec2 cell, int side, Turn turn) {
    const glm::ivec2 mirrored((turn & 1U) != 0 ? side - 1 - cell.x : cell.x,
                              (turn & 2U) != 0 ? side - 1 - cell.y : cell.y);
    return (turn & 4U) != 0 ? glm::ivec2(mirrored.y, mirrored.x) : mirrored;
}

/// Composes two turns: a tile has `inner` within a symbol, and that symbol is placed with `outer`.
inline Turn within(Turn inner, Turn outer) {
    return outer ^ ((outer & 4U) != 0 ? (inner & 4U) | (inner >> 1U & 1U) | (inner << 1U & 2U) : inner);
}

inline Turn inverse(Turn turn) { return turn == 5 || turn == 6 ? turn ^ 3U : turn; }

struct Tile {
    int symbol = 0;
    Turn turn = 0;

    bool operator==(const Tile&) const = default;
};

struct Rule {
    double probability = 1;
    std::array<Tile, 4> quarters; ///< Top left, top right, bottom left, bottom right.

    bool operator==(const Rule&) const = default;
};

struct Symbol {
    std::string name;
    glm::dvec3 srgb{0};      ///< The colour that the symbol has as a single pixel.
    std::vector<Rule> rules; ///< A symbol without rules is a square of one colour.

    bool operator==(const Symbol&) const = default;
};

/// The first symbol is the whole picture.
using Grammar = std::vector<Symbol>;

std::size_t rule_count(const Grammar& grammar);

/// Returns the tiles of a picture with 2 to the power `levels` cells on each side, row by row.
std::vector<Tile> derive(const Grammar& grammar, int levels, std::uint64_t seed);

/// Returns each symbol's expected mean colour after `levels` levels, in linear light.
std::vector<glm::dvec3> mean_light(const Grammar& grammar, int levels);

/// Returns the box-counting dimension of the detail in the limit, from how fast the cells that still have
/// rules multiply. Returns nothing if those cells die out.
std::optional<double> dimension_of(const Grammar& grammar);

} // namespace fernlight::quadtree
