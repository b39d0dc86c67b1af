// A histogram cell is 64 bits: four 16-bit sums, of red, green, blue and hits, so a point costs one atomic
// add. The add returns the cell's old value, which shows exactly which sums overflowed. Those carries are
// counted in a second buffer, in 32 bits each. So the result does not depend on the order of the adds.
//
// Colours are summed as 8-bit square roots of linear light.

// The index of a cell in its buffer. With prefetch slots, each 64-byte cache line holds seven cells and one
// slot that is never written. Reading that slot loads the line, and does not race with the atomic adds.
int slot_of(int cell, int prefetch_slots) { return cell + prefetch_slots * int(uint(cell) / 7u); }

// Bits 15 and 31 of each word of the result mark the sums that overflowed. Each added value is below 2^15.
uvec2 carries_of(uvec2 before, uvec2 added) {
    uint low = before.x & ~(before.x + added.x) & 0x80008000u;
    return uvec2(low, before.y & ~(before.y + added.y + (low >> 31)) & 0x80008000u);
}

// Returns the sums of the colours, to which each hit gave 0 to 1, and the number of hits.
vec4 cell_totals(uvec2 cell, uvec4 carries) {
    vec4 low = vec4(ivec4(cell.x & 0xFFFFu, cell.x >> 16, cell.y & 0xFFFFu, cell.y >> 16));
    vec4 high = vec4(carries);
    // Each carry was also added to the next sum, and is subtracted from it here.
    return (high * 65536.0 + (low - vec4(0, high.xyz))) * vec4(vec3(1.0 / 255.0), 1.0);
}

vec4 sum_of(mat4 four) { return (four[0] + four[1]) + (four[2] + four[3]); }

// The fraction of a block's points that is not blurred. The rest is spread over a wider area.
float sharp_share(float hits, float enough_hits) {
    return smoothstep(0.1 * enough_hits, enough_hits + 1e-3, hits);
}
