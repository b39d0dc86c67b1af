#version 450
// One round of the chaos game: each walker takes its steps, and plots them through one piece of the
// attractor. SOLID is 1 for three dimensions. ATOMICS64 is 0 where the device lacks 64-bit atomics; the
// result is the same. NET is 1 where a Petri net chooses the maps, and GRAPH where its state graph does; if
// GRAPH is above 1, the graph has at most that many states, and the hand stays in registers. LANGUAGE is 1
// where an automaton restricts the maps. FLAME is 1 where the maps have variations. SPARES is 1 where the
// histogram has them.
#extension GL_EXT_control_flow_attributes : require
#if ATOMICS64
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#extension GL_EXT_shader_atomic_int64 : require
#endif

#include "shared.h"

#ifndef SPARES
#define SPARES 0
#endif

#if NET
#include "choose_transition.glsl"
#elif GRAPH
#include "choose_exit.glsl"
#include "hand.glsl"
const int quads = 0;
#elif LANGUAGE
#include "choose_word.glsl"
const int quads = 2;
#elif FLAME
const int quads = 0;
#else
#include "choose_map.glsl"
const int quads = 0;
#endif
#include "histogram.glsl"
#include "random.glsl"

layout(local_size_x = 64) in;

layout(push_constant) uniform Constants { WalkConstants constants; };
layout(binding = 1) uniform Palette {
    uvec4 palette[palette_entries];
}; // x: red, blue, green, from the low byte
#if GRAPH
layout(binding = 2) readonly buffer Hands { uvec4 dealt[]; };
#else
layout(binding = 2) readonly buffer Pieces { Piece pieces[]; };
#endif
layout(binding = 3) buffer Walkers { ivec4 walkers[]; }; // Each is followed by the quads of its marking.
#if ATOMICS64
layout(binding = 4) buffer Cells { uint64_t cells[]; };
#else
layout(binding = 4) buffer Cells { uint cells[]; };
#endif
layout(binding = 5) buffer Carries { uint carries[]; };
#if SPARES
layout(binding = 6) uniform usamplerBuffer spares; // The buffer of cells again.
#endif

// Copies of what the loops read: the software driver would load a constant again for every lane and step.
WalkConstants walk;
Piece piece;

vec4 walker; // Its position, and its colour.
vec2 came_from;
Random random;
uint scatter; // Two 16-bit coordinates of a low-discrepancy sequence.

#if FLAME
#include "flame_step.glsl"
#else
void take_step() {
    Map map = choose_map(next_unit(random));
    came_from = walker.xy;
    float color = walker.w * map.color_memory + map.color_added;
#if IS_3D
    vec4 point = vec4(walker.xyz, 1);
    walker = vec4(dot(map.row_x, point), dot(map.row_y, point), dot(map.row_z, point), color);
#else
    vec3 point = vec3(walker.xy, 1);
    walker = vec4(dot(map.row_x.xyw, point), dot(map.row_y.xyw, point), 0, color);
#endif
#if LANGUAGE
    walker = arrive(walker);
#endif
}
#endif

#if GRAPH
uint hand; // The index of its first piece.
uvec4 held[GRAPH];

void take_hand(uint share) {
    hand = (share >> walk.hand_shift) * walk.states;
    [[unroll]] for (int i = 0; i < GRAPH; ++i) { held[i] = dealt[hand + min(i, walk.states - 1)]; }
}

Piece piece_for_state() {
    uvec4 words = GRAPH == 1 ? dealt[hand + state_now()] : held[0];
    [[unroll]] for (int i = 1; i < GRAPH; ++i) { words = mix(words, held[i], bvec4(state_now() == i)); }
    return unpacked_piece(words);
}
#else
// Neighbouring walkers get the same piece, and each piece gets its share of them to within one.
Piece find_piece(uint share) {
    uint low = 0;
    uint high = walk.piece_count - 1;
    while (low < high) {
        uint middle = (low + high) / 2;
        bool later = share > pieces[middle].last_share;
        low = later ? middle + 1 : low;
        high = later ? high : middle;
    }
    return pieces[low];
}
#endif

uvec2 add_to_cell(int cell, uvec2 added) {
#if ATOMICS64
    return unpackUint2x32(atomicAdd(cells[cell], packUint2x32(added)));
#else
    uint low = atomicAdd(cells[2 * cell], added.x);
    return uvec2(low, atomicAdd(cells[2 * cell + 1], added.y + uint(low + added.x < low)));
#endif
}

struct Hit {
    int cell; // -1 for a miss.
    uvec2 added;
};

Hit find_hit(bool wanted) {
#if GRAPH
    piece = piece_for_state();
#elif LANGUAGE
    wanted = all(bvec2(wanted, word_is_accepted()));
#elif FLAME
    vec4 walker = seen_walker();
    wanted = all(bvec2(wanted, shows));
#endif
    scatter += 0xC13F91E1u;
    vec2 spread = vec2(ivec2(scatter >> 16, scatter & 0xFFFFu)) * exp2(-16.0);
    float place = clamp(piece.color_base + piece.color_gain * walker.w, 0.0, 1.0);
    uint color = palette[int(place * float(palette_entries - 1) + 0.5)].x;
    uvec2 added = uvec2(color & 0x00FF00FFu, (color >> 8) & 0xFFu);
#if IS_3D
    vec4 point = vec4(walker.xyz, 1);
    float w = dot(piece.row_w, point);
    float depth = dot(piece.row_depth, point);
    float radius = sqrt(spread.x) * (0.58 * walk.antialias + walk.blur * min(abs(depth), 1.0));
    float angle = 6.2831853 * spread.y;
    vec2 pixel =
        vec2(dot(piece.row_x, point), dot(piece.row_y, point)) / w + radius * vec2(cos(angle), sin(angle));
    uint shade = uint(int(256.0 - 224.0 * walk.fog * smoothstep(-0.55, 0.75, depth)));
    added = ((added * shade + 0x00800080u) >> 8) & 0x00FF00FFu;
    wanted = all(bvec2(wanted, w > 0.05));
#else
    vec3 point = vec3(walker.xy, 1);
#if NET
    float unit = next_unit(random);
    point.xy =
        mix(point.xy, on_trail(came_from, point.xy, unit / max(walk.trail, 1e-9)), bvec2(unit < walk.trail));
#endif
    vec2 pixel =
        vec2(dot(piece.row_x.xyw, point), dot(piece.row_y.xyw, point)) + walk.antialias * (spread - 0.5);
#endif
    added.y |= 0x10000u;

    vec2 low = vec2(0, walk.band.first_row);
    vec2 high = vec2(walk.size.x, min(walk.size.y, float(walk.band.first_row + walk.band.rows)));
    bvec4 inside = bvec4(greaterThanEqual(pixel, low), lessThan(pixel, high));
    int cell = (int(pixel.y) - walk.band.first_row) * walk.band.stride + int(pixel.x);
    return Hit(mix(-1, cell, all(bvec2(wanted, all(inside)))), added);
}

// Returns the carries out of red and blue in bits 0 and 1, and out of green and the hits in bits 16 and 17.
uint plot(Hit hit) {
    uvec2 before = uvec2(0);
    if (hit.cell >= 0) {
        before = add_to_cell(slot_of(hit.cell, SPARES), hit.added);
    }
    uvec2 carried = carries_of(before, hit.added);
    return (carried.x >> 15) | (carried.y >> 14);
}

// A processor can overlap the work of four steps only if no atomic add stands between them. Carries are rare,
// so the four also share one look for those.
void plot_four(uint steps_left) {
    Hit hits[4];
#if BULKY
    // Four copies of many variations would take long to compile.
    hits = Hit[](Hit(-1, uvec2(0)), Hit(-1, uvec2(0)), Hit(-1, uvec2(0)), Hit(-1, uvec2(0)));
    [[dont_unroll]] for (int i = 0; i < 4; ++i) {
        take_step();
        hits = Hit[](hits[1], hits[2], hits[3], find_hit(i < steps_left));
    }
#else
    [[unroll]] for (int i = 0; i < 4; ++i) {
        take_step();
        hits[i] = find_hit(i < steps_left);
    }
#endif
    uint pending = 0;
#if SPARES
    // A processor waits for one atomic add at a time, but for many reads at once. So the spares beside the
    // cells are read first, which brings the cells into its cache. A spare is always 0.
    [[unroll]] for (int i = 0; i < 4; ++i) {
        pending |= texelFetch(spares, slot_of(max(hits[i].cell, 0), 1) | 7).x;
    }
#endif
    [[unroll]] for (int i = 0; i < 4; ++i) { pending |= plot(hits[i]) << (2 * i); }
    ivec4 hit = ivec4(hits[0].cell, hits[1].cell, hits[2].cell, hits[3].cell);
    do {
        int bit = findLSB(pending);
        ivec2 pair = mix(hit.xy, hit.zw, bvec2((bit & 4) != 0));
        int cell = mix(pair.x, pair.y, (bit & 2) != 0);
        if (pending != 0) {
            atomicAdd(carries[4 * cell + 2 * (bit & 1) + (bit >> 4)], 1u);
        }
        pending &= pending - 1;
    } while (pending != 0);
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    walk = constants;
    load_maps(walk);
#if GRAPH
    take_hand(index * walk.walker_share);
#else
    piece = find_piece(index * walk.walker_share + walk.share_offset);
#endif
    random = seeded_random(walk.seed, index);
    scatter = hash(random.state);

    uint slot = index * (quads + 1);
    walker = intBitsToFloat(walkers[slot]);
#if FLAME
    wake_walker(next_unit(random) < walk.renewal);
#else
    bool lost = !all(lessThan(abs(walker), vec4(1e30)));
    walker = walk.settle_steps > 0 || lost ? walk.start : walker;
#endif
#if NET
    ivec4 four;
#define LOAD(index, a, b, c, d)                                                                              \
    four = walkers[slot + 1 + index];                                                                        \
    a = four.x;                                                                                              \
    b = four.y;                                                                                              \
    c = four.z;                                                                                              \
    d = four.w;
    EACH_QUAD(LOAD)
    restart(walk.settle_steps > 0);
#elif GRAPH
    node = int(walker.z); // A flat walker has room for it there.
#elif LANGUAGE
    home_walker = intBitsToFloat(walkers[slot + 1]);
    last_exit = uint(walkers[slot + 2].x);
    home_exit = uint(walkers[slot + 2].y);
    if (walk.settle_steps > 0 || lost) {
        walker = start_at_home(walk, index);
    }
#endif
#if NET || GRAPH || LANGUAGE
    // Walkers that start together would go through a periodic net in step.
    walk.settle_steps += walk.settle_steps > 0 ? 32 + scatter % 32 : 0;
#endif
#if FLAME
    walk.steps += walk.settle_steps; // Its walkers know when to wait.
#else
    for (uint i = 0; i < walk.settle_steps; ++i) {
        take_step();
    }
#endif

    // The product wraps around for exactly the wanted share of walkers, evenly spaced.
    uint steps = walk.steps + uint(index * walk.extra_step < walk.extra_step);
    uint done = 0;
    do {
        plot_four(steps - done);
        done += 4;
    } while (done < steps);

    if (walk.keep_walkers != 0) {
#if GRAPH
        walker.z = float(node);
#elif FLAME
        rest_walker();
#elif LANGUAGE
        walkers[slot + 1] = floatBitsToInt(home_walker);
        walkers[slot + 2] = ivec4(last_exit, home_exit, 0, 0);
#endif
        walkers[slot] = floatBitsToInt(walker);
#if NET
#define STORE(index, a, b, c, d) walkers[slot + 1 + index] = ivec4(a, b, c, d);
        EACH_QUAD(STORE)
#endif
    }
}
