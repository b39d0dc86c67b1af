// A histogram cell is 64 bits: four 16-bit sums, of red, green, blue and hits, so a point costs one atomic
// add. An add returns what the cell held, which shows exactly which sums it made overflow, and those
// carries are counted apart in 32 bits. Nothing is lost in any order, so the result is repeatable.
//
// Colours are summed as 8-bit square roots of linear light.

// Where a cell lies in its buffer. With spares, each 64-byte cache line ends in one, which nothing writes.
int slot_of(int cell, int spares) { return cell + spares * int(uint(cell) / 7u); }

// Bits 15 and 31 of each word of the result: the sums that overflowed. An added level is below 2^15.
uvec2 carries_of(uvec2 before, uvec2 added) {
    uint low = before.x & ~(before.x + added.x) & 0x80008000u;
    return uvec2(low, before.y & ~(before.y + added.y + (low >> 31)) & 0x80008000u);
}

// The summed colours, each from 0 to 1, and the hits.
vec4 cell_totals(uvec2 cell, uvec4 carries) {
    vec4 low = vec4(ivec4(cell.x & 0xFFFFu, cell.x >> 16, cell.y & 0xFFFFu, cell.y >> 16));
    vec4 high = vec4(carries);
    // Each carry also ran into the next sum.
    return (high * 65536.0 + (low - vec4(0, high.xyz))) * vec4(vec3(1.0 / 255.0), 1.0);
}

vec4 sum_of(mat4 four) { return (four[0] + four[1]) + (four[2] + four[3]); }

// The share of four cells' points that stays where it fell. The rest is spread over a wider area.
float sharp_share(float hits, float enough_hits) {
    return smoothstep(0.1 * enough_hits, enough_hits + 1e-3, hits);
}
