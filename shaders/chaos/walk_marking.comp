#version 450
// The walk of any Petri net: each walker carries a marking, and fires one of the transitions that the marking
// enables. Besides what net.glsl lists, the generated code has:
//   restart(wanted)             if `wanted`, resets the marking to the initial one
//   enable_as_at_start(wanted)  if `wanted`, enables the transitions that the initial marking enables
//   enabled_at_start            the number of those transitions
//   tinted_tokens()             the sum of the tokens' colours, and the number of tokens in that sum
#define VARIANT_CONSTANTS MarkingWalkConstants
#define STEP_LOOP unroll
#include "walk_interface.glsl"

#include "petri.h"

#include "affine_walk.glsl"
#include "net.glsl"
#include "similarity.glsl"
#include "walker_piece.glsl"

layout(binding = first_variant_binding + 1) uniform Maps { Map maps[map_capacity]; };

const int walker_quads = 1 + quads; // The marking follows the walker.

// If the maps are few, they stay in registers, as in walk_ifs.comp.
const int cached_count = transitions <= 16 ? transitions : 1;
vec4 cached_maps[cached_count];

vec2 previous_position;

vec4 read_similarity(int transition) { return vec4(maps[transition].row_x.xyw, maps[transition].row_y.w); }

void load_walker(uint slot) {
    [[unroll]] for (int i = 0; i < cached_count; ++i) { cached_maps[i] = read_similarity(i); }
    load_piece();
    walker = needs_restart() ? variant.start : walker;
    ivec4 four;
#define LOAD(index, a, b, c, d)                                                                              \
    four = walkers[slot + 1 + index];                                                                        \
    a = four.x;                                                                                              \
    b = four.y;                                                                                              \
    c = four.z;                                                                                              \
    d = four.w;
    EACH_QUAD(LOAD)
    restart(this_round.settle_steps > 0);
}

uint settle_walker() { return settle_for(staggered_settle_steps()); }

// Returns the transition that fired. A deadlock, or a place that overflows, resets the marking.
int fire_any(float chance) {
    find_enabled(false);
    int count = count_enabled();
    restart(count == 0);
    enable_as_at_start(count == 0);
    count = mix(count, enabled_at_start, count == 0);
    int choice = nth_enabled(min(int(chance * float(count)), count - 1));
    restart(!fire(choice, 1));
    return choice;
}

void take_step() {
    int choice = fire_any(next_unit(random));
    vec4 similarity = cached_count == transitions ? cached_maps[0] : read_similarity(choice);
    [[unroll]] for (int i = 1; i < cached_count; ++i) {
        similarity = mix(similarity, cached_maps[i], bvec4(choice == i));
    }
    vec2 tint = tinted_tokens();
    float marking_color = mix(0.5, tint.x / max(tint.y, 1.0), tint.y > 0.0);
    float transition_color = transitions > 1 ? float(choice) / float(max(transitions - 1, 1)) : 0.5;
    previous_position = walker.xy;
    apply_map(map_of(similarity, mix(marking_color, transition_color, variant.transition_share)));
}

// A point on one of eight curves from one position to the next, which bend toward the figure's pivot.
// `chance`, from 0 to 1, chooses both the curve and the place along it.
vec2 on_trail(vec2 from, vec2 to, float chance) {
    float strand = floor(8.0 * chance);
    float along = 8.0 * chance - strand;
    vec2 turn = (0.2 + 0.07 * strand) * vec2(0.8, 0.6);
    vec2 leaving = turn.x * from + turn.y * vec2(-from.y, from.x);
    vec2 arriving = turn.x * to - turn.y * vec2(-to.y, to.x);
    vec2 middle = mix(leaving, arriving, along);
    return mix(mix(mix(from, leaving, along), middle, along), mix(middle, mix(arriving, to, along), along),
               along);
}

Sample current_sample() {
    float chance = next_unit(random);
    vec2 between = on_trail(previous_position, walker.xy, chance / max(variant.trail, 1e-9));
    return Sample(vec4(mix(walker.xy, between, bvec2(chance < variant.trail)), walker.zw), piece, true);
}

void store_walker(uint slot) {
#define STORE(index, a, b, c, d) walkers[slot + 1 + index] = ivec4(a, b, c, d);
    EACH_QUAD(STORE)
}

#include "walk_loop.glsl"
