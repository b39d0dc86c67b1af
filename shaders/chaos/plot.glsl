// Plots the samples of every variant of the walk into the histogram. walk_interface.glsl includes this file.

#include "histogram.glsl"

// add_to_cell() returns what the cell held before.
#if ATOMICS64
layout(binding = 2) buffer Cells { uint64_t cells[]; };

uvec2 add_to_cell(int slot, uvec2 added) {
    return unpackUint2x32(atomicAdd(cells[slot], packUint2x32(added)));
}
#else
layout(binding = 2) buffer Cells { uint cells[]; };

uvec2 add_to_cell(int slot, uvec2 added) {
    uint low = atomicAdd(cells[2 * slot], added.x);
    return uvec2(low, atomicAdd(cells[2 * slot + 1], added.y + uint(low + added.x < low)));
}
#endif

layout(binding = 3) buffer Carries { uint carries[]; };

// prefetch() brings a cell into a CPU's cache by reading the prefetch slot beside it, and always returns 0.
#if PREFETCH
layout(binding = 4) uniform usamplerBuffer cells_as_texels;
const int prefetch_slots = 1;

uint prefetch(int cell) { return texelFetch(cells_as_texels, slot_of(max(cell, 0), 1) | 7).x; }
#else
const int prefetch_slots = 0;

uint prefetch(int cell) { return 0; }
#endif

const int first_variant_binding = 4 + prefetch_slots;

struct Projected {
    vec2 pixel;
    uvec2 color; // 16 bits each for red and green in x, and for blue in y.
    bool is_in_front;
};

// project() moves the pixel by an amount that `jitter`, from 0 to 1, chooses. That anti-aliases and blurs.
#if IS_3D
Projected project(Piece piece, vec3 position, uvec2 color, vec2 jitter) {
    vec4 point = vec4(position, 1);
    float w = dot(piece.row_w, point);
    float depth = dot(piece.row_depth, point);
    float radius = sqrt(jitter.x) * (0.58 * frame.antialias + frame.blur * min(abs(depth), 1.0));
    float angle = 6.2831853 * jitter.y;
    vec2 pixel =
        vec2(dot(piece.row_x, point), dot(piece.row_y, point)) / w + radius * vec2(cos(angle), sin(angle));
    uint shade = uint(int(256.0 - 224.0 * frame.fog * smoothstep(-0.55, 0.75, depth)));
    return Projected(pixel, ((color * shade + 0x00800080u) >> 8) & 0x00FF00FFu, w > 0.05);
}
#else
Projected project(Piece piece, vec3 position, uvec2 color, vec2 jitter) {
    vec3 point = vec3(position.xy, 1);
    vec2 pixel =
        vec2(dot(piece.row_x.xyw, point), dot(piece.row_y.xyw, point)) + frame.antialias * (jitter - 0.5);
    return Projected(pixel, color, true);
}
#endif

// What a sample adds to the histogram, and where.
struct Hit {
    int cell; // Within the band; -1 for a miss.
    uvec2 added;
};

const Hit miss = Hit(-1, uvec2(0));

Hit find_hit(Sample sampled, bool wanted) {
    scatter += 0xC13F91E1u;
    vec2 jitter = vec2(ivec2(scatter >> 16, scatter & 0xFFFFu)) * exp2(-16.0);
    float place = clamp(sampled.piece.color_base + sampled.piece.color_gain * sampled.point.w, 0.0, 1.0);
    uint entry = palette[int(place * float(palette_entries - 1) + 0.5)].x;
    Projected projected =
        project(sampled.piece, sampled.point.xyz, uvec2(entry & 0x00FF00FFu, (entry >> 8) & 0xFFu), jitter);

    Band band = this_round.band;
    vec2 pixel = projected.pixel;
    vec2 low = vec2(0, band.first_row);
    vec2 high = vec2(frame.size.x, min(frame.size.y, float(band.first_row + band.rows)));
    bool is_inside = all(bvec4(greaterThanEqual(pixel, low), lessThan(pixel, high)));
    int cell = (int(pixel.y) - band.first_row) * band.stride + int(pixel.x);
    const uvec2 one_hit = uvec2(0, 0x10000u);
    return Hit(mix(-1, cell, all(bvec4(wanted, sampled.is_visible, projected.is_in_front, is_inside))),
               projected.color | one_hit);
}

// Returns the carries out of red and blue in bits 0 and 1, and out of green and the hits in bits 16 and 17.
uint plot(Hit hit) {
    uvec2 before = uvec2(0);
    if (hit.cell >= 0) {
        before = add_to_cell(slot_of(hit.cell, prefetch_slots), hit.added);
    }
    uvec2 carried = carries_of(before, hit.added);
    return (carried.x >> 15) | (carried.y >> 14);
}

// Carries are rare, so the four hits share one loop that records them.
void plot_four(Hit hits[4]) {
    uint pending = 0;
    // A CPU waits for one atomic add at a time, but can wait for many reads at once.
    [[unroll]] for (int i = 0; i < 4; ++i) { pending |= prefetch(hits[i].cell); }
    [[unroll]] for (int i = 0; i < 4; ++i) { pending |= plot(hits[i]) << (2 * i); }
    ivec4 hit_cells = ivec4(hits[0].cell, hits[1].cell, hits[2].cell, hits[3].cell);
    do {
        int bit = findLSB(pending);
        ivec2 pair = mix(hit_cells.xy, hit_cells.zw, bvec2((bit & 4) != 0));
        int cell = mix(pair.x, pair.y, (bit & 2) != 0);
        if (pending != 0) {
            atomicAdd(carries[4 * cell + 2 * (bit & 1) + (bit >> 4)], 1u);
        }
        pending &= pending - 1;
    } while (pending != 0);
}
