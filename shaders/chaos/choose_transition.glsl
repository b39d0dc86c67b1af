// Chooses the next map by a Petri net: each walker carries a marking, and fires one of the transitions that
// it enables. Besides what net.glsl lists, the generated code has:
//   restart(wanted), enable_as_at_start(wanted), enabled_at_start
//   tinted_tokens()   the sum of the tokens' colours, and their number

#include "net.glsl"
#include "similarity.glsl"

layout(binding = 0) uniform Maps { Map maps[map_capacity]; };

float transition_share;

// A few maps stay in registers, as in choose_map.glsl.
const int held_maps = transitions <= 16 ? transitions : 1;
vec4 held_moves[held_maps];

vec4 move_of(int transition) { return vec4(maps[transition].row_x.xyw, maps[transition].row_y.w); }
void load_maps(WalkConstants walk) {
    transition_share = walk.transition_share;
    [[unroll]] for (int i = 0; i < held_maps; ++i) { held_moves[i] = move_of(i); }
}

Map choose_map(float unit) {
    find_enabled(false);
    int count = count_enabled();
    restart(count == 0);
    enable_as_at_start(count == 0);
    count = mix(count, enabled_at_start, count == 0);
    int choice = nth_enabled(min(int(unit * float(count)), count - 1));
    restart(!fire(choice, 1));

    vec4 move = held_maps == transitions ? held_moves[0] : move_of(choice);

    [[unroll]] for (int i = 1; i < held_maps; ++i) { move = mix(move, held_moves[i], bvec4(choice == i)); }
    vec2 tint = tinted_tokens();
    float marking_color = mix(0.5, tint.x / max(tint.y, 1.0), tint.y > 0.0);
    float transition_color = transitions > 1 ? float(choice) / float(max(transitions - 1, 1)) : 0.5;
    return map_of(move, mix(marking_color, transition_color, transition_share));
}

// A point on a curve from one position to the next, which bends toward the figure's pivot. It is one
// of several strands.
vec2 on_trail(vec2 from, vec2 to, float unit) {
    float strand = floor(8.0 * unit);
    float along = 8.0 * unit - strand;
    vec2 turn = (0.2 + 0.07 * strand) * vec2(0.8, 0.6);
    vec2 leaving = turn.x * from + turn.y * vec2(-from.y, from.x);
    vec2 arriving = turn.x * to - turn.y * vec2(-to.y, to.x);
    vec2 middle = mix(leaving, arriving, along);
    return mix(mix(mix(from, leaving, along), middle, along), mix(middle, mix(arriving, to, along), along),
               along);
}
