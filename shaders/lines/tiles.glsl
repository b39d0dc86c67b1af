// Gives each thread a tile. A thread beyond the last tile gets an empty one.

#include "lines.h"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { TileConstants constants; };
layout(binding = 0) readonly buffer Tiles { Tile tiles[]; };

Tile tile;
ivec2 first_pixel;
ivec2 end_pixel;

void take_tile() {
    uint index = gl_GlobalInvocationID.x;
    uint count = constants.count;
    tile = tiles[min(index, count - 1)];
    first_pixel = ivec2(tile.corner & 0xFFFFu, tile.corner >> 16);
    end_pixel = first_pixel + ivec2(tile.extent & 0xFFFFu, tile.extent >> 16) * int(index < count);
}

// Lets one loop visit all of a tile's pixels, because nested loops are slow on the software driver.
ivec2 next_pixel(ivec2 pixel) {
    return mix(pixel + ivec2(1, 0), ivec2(first_pixel.x, pixel.y + 1), bvec2(pixel.x + 1 == end_pixel.x));
}
