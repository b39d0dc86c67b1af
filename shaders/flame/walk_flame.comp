#version 450
// The walk of a flame, in flam3's plane. engine/render/chaos/walks/flame_code.cpp generates the variations
// that the flame uses, and these constants:
//   xform_count, row_quads  the number of xforms, and the size of each one's row in vec4s
//   caches_rows             whether the rows stay in registers and are picked by selects
//   has_chaos, has_final    whether the flame has chaos weights, and a final xform
//   TABLE_STORAGE           `uniform` if the table fits in a uniform buffer, else `readonly buffer`
//   table_quads             the size of the table
//
// The table has a row for each xform, a row for the final xform, and then the alias tables: one for a first
// step and, with chaos, one for the step after each xform. Cached rows without chaos need no alias table.
//
// The host defines STEP_LOOP.
#define VARIANT_CONSTANTS FlameWalkConstants
#include "walk_interface.glsl"

#include "generated.glsl"
#include "walker_piece.glsl"

layout(binding = first_variant_binding + 1) TABLE_STORAGE Table { uvec4 table[table_quads]; };

const int walker_quads = 1;

// A walker that restarts takes this many steps before it is plotted. flam3 calls them the fuse.
const int fuse_steps = 24;

const int cached_count = caches_rows ? xform_count : 1;
Row cached_rows[cached_count];
Row final_row;

// Between rounds, the first two are kept in walker.z, which a 2D walker does not use.
int last_xform;   // Counted from 1; 0 for none.
int hidden_steps; // The steps until the walker is plotted again.
int failed_steps; // The consecutive steps that led to infinity or NaN.
bool is_visible;

Row read_row(int index) {
    Row row;
    [[unroll]] for (int i = 0; i < row_quads; ++i) {
        row.quads[i] = uintBitsToFloat(table[index * row_quads + i]);
    }
    return row;
}

float threshold_of(Row row) { return row.quads[2].x; } // With chaos, this is the xform's number instead.
float visibility_of(Row row) { return row.quads[2].y; }

vec2 apply_map(Row row, vec2 point) {
    return mat2(row.quads[0].xy, row.quads[0].zw) * point + row.quads[1].xy;
}

float apply_color(Row row, float color) { return clamp(color * row.quads[1].z + row.quads[1].w, -8.0, 8.0); }

int choose_from_alias_table(float chance) {
    float place = chance * xform_count;
    int slot = min(int(place), xform_count - 1);
    int entry =
        int(table[(xform_count + 1) * row_quads + int(has_chaos) * last_xform * xform_count + slot].x);
    return mix(entry & 0xFF, slot, (place - float(slot)) * exp2(22.0) < float(entry >> 8));
}

// The last row whose threshold `value` reaches.
Row choose_cached_row(float value) {
    Row row = cached_rows[0];
    [[unroll]] for (int i = 1; i < cached_count; ++i) {
        bvec4 reached = bvec4(value >= threshold_of(cached_rows[i]));
        [[unroll]] for (int j = 0; j < row_quads; ++j) {
            row.quads[j] = mix(row.quads[j], cached_rows[i].quads[j], reached);
        }
    }
    return row;
}

Row choose_row(float chance) {
    return caches_rows ? choose_cached_row(has_chaos ? float(choose_from_alias_table(chance) + 1) : chance)
                       : read_row(choose_from_alias_table(chance));
}

// This compares bits, because a compiler may assume that no float is NaN or infinite.
bool is_in_range(vec2 point) {
    ivec2 sizes = floatBitsToInt(point) & 0x7FFFFFFF;
    return max(sizes.x, sizes.y) < floatBitsToInt(1e10);
}

void restart_if(bool wanted) {
    vec2 place = vec2(ivec2(scatter >> 16, scatter & 0xFFFFu)) * exp2(-15.0) - 1.0;
    walker.xy = mix(walker.xy, place, bvec2(wanted));
    last_xform = mix(last_xform, 0, wanted);
    hidden_steps = mix(hidden_steps, max(hidden_steps, fuse_steps), wanted);
}

void load_walker(uint slot) {
    final_row = read_row(xform_count);
    [[unroll]] for (int i = 0; i < cached_count; ++i) { cached_rows[i] = read_row(i); }
    load_piece();

    bool is_new = next_unit(random) < variant.restart_share;
    int state = is_new ? 0 : int(walker.z);
    walker.w = is_new ? next_unit(random) : walker.w;
    last_xform = min(state & 0x1FF, xform_count);
    hidden_steps = max(state >> 9, int(this_round.settle_steps));
    failed_steps = 0;
    restart_if(is_new);
}

// `hidden_steps` hides these steps, so the shader needs no second copy of the variations.
uint settle_walker() { return this_round.settle_steps; }

// A step that leads to infinity or NaN is not taken. After three such steps in a row, the walker restarts.
void take_step() {
    Row row = choose_row(next_unit(random));
    vec2 next = apply_variations(row, apply_map(row, walker.xy));
    bool is_valid = is_in_range(next);
    walker.xyw = mix(walker.xyw, vec3(next, apply_color(row, walker.w)), bvec3(is_valid));
    last_xform = mix(last_xform, int(has_chaos) * int(threshold_of(row)), is_valid);
    is_visible = all(bvec3(is_valid, hidden_steps <= 0, next_unit(random) < visibility_of(row)));
    hidden_steps -= 1;
    failed_steps = mix(failed_steps + 1, 0, is_valid);
    restart_if(failed_steps >= 3);
}

// The final xform changes what is plotted, and not the walker.
Sample final_sample() {
    vec2 position = apply_final_variations(final_row, apply_map(final_row, walker.xy));
    vec4 point = vec4(position, 0, apply_color(final_row, walker.w));
    point = mix(walker, point, bvec4(next_unit(random) < visibility_of(final_row)));
    return Sample(point, piece, all(bvec2(is_visible, is_in_range(point.xy))));
}

Sample current_sample() { return has_final ? final_sample() : Sample(walker, piece, is_visible); }

void store_walker(uint slot) { walker.z = float(last_xform | max(hidden_steps, 0) << 9); }

#include "walk_loop.glsl"
