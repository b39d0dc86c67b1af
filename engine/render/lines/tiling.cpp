#include "render/lines/tiling.hpp"

#include <glm/packing.hpp>

#include <algorithm>

namespace fernlight {
namespace {

constexpr int tile_side = 8;

/// The half-open range of pixels whose centres lie between `low` and `high`, clamped to 0 and `count`.
glm::ivec2 pixels_between(double low, double high, int count) {
    constexpr int bias = 65536; // Truncation is faster than floor, and equals it above 0.
    return glm::clamp(
        glm::ivec2(static_cast<int>(low + 0.5 + bias), static_cast<int>(high + 0.5 + bias)) - bias, 0, count);
}

/// Adds copies of `tile` that cover the pixels whose centres are within `reach` of the segment.
void cover_with(shader::Tile tile, const Segment& segment, double reach, Size picture,
                std::vector<shader::Tile>& tiles) {
    tile.ends = glm::vec4(segment.from, segment.to);
    const Point low = glm::min(segment.from, segment.to);
    const Point high = glm::max(segment.from, segment.to);
    const glm::ivec2 rows = pixels_between(low.y - reach, high.y + reach, picture.height);
    for (int row = rows[0]; row < rows[1]; row += tile_side) {
        const int height = std::min(tile_side, rows[1] - row);
        glm::dvec2 ends(low.x, high.x);
        if (high.y - low.y > tile_side) {
            const glm::dvec2 band = glm::clamp(glm::dvec2(row - reach, row + height + reach), low.y, high.y);
            ends = segment.from.x + (band - segment.from.y) * (segment.span().x / segment.span().y);
        }
        const glm::ivec2 columns = pixels_between(std::min(ends[0], ends[1]) - reach,
                                                  std::max(ends[0], ends[1]) + reach, picture.width);
        const int widest = tile_side * tile_side / height;
        for (int column = columns[0]; column < columns[1]; column += widest) {
            tile.corner = static_cast<unsigned>(column) | static_cast<unsigned>(row) << 16U;
            tile.extent = static_cast<unsigned>(std::min(widest, columns[1] - column)) |
                          static_cast<unsigned>(height) << 16U;
            tiles.push_back(tile);
        }
    }
}

/// Converts a positive number to a half float, with clamping. It is much faster than the general conversion.
unsigned half_bits(double number) {
    return (glm::floatBitsToUint(std::clamp(static_cast<float>(number), 1e-4F, 6e4F)) - (112U << 23U) +
            0x1000U) >>
           13U;
}

unsigned unit_bits(double share) { return static_cast<unsigned>(65535 * std::clamp(share, 0.0, 1.0)); }

} // namespace

void add_line_tiles(const lines::Line& line, Size picture, std::vector<shader::Tile>& tiles) {
    cover_with({.widths = half_bits(line.width[0]) | half_bits(line.width[1]) << 16U,
                .colors = unit_bits(line.color[0]) | unit_bits(line.color[1]) << 16U},
               line.segment, 0.6 + std::max(line.width[0], line.width[1]) / 2, picture, tiles);
}

void add_edge_tiles(const Segment& edge, Size picture, std::vector<shader::Tile>& tiles) {
    for (Segment piece : lines::clamped_edge(edge, {picture.width, picture.height})) {
        // On this grid, floats represent every difference in y exactly.
        piece.from.y = std::nearbyint(piece.from.y * 256) / 256;
        piece.to.y = std::nearbyint(piece.to.y * 256) / 256;
        if (piece.from.y != piece.to.y) {
            cover_with({}, piece, 1.6, picture, tiles);
        }
    }
}

} // namespace fernlight
