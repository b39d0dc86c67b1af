// A walker's step through a flame, in flam3's plane. The generated code has the variations that are in use,
// and says how the table is laid out: a row for each xform, one for the final xform, and then alias tables,
// one for a first step and, with CHAOS, one to follow each xform. With HELD, the rows stay in registers and
// are picked by selects.

#include "generated.glsl"

#if UNIFORM_QUADS
layout(binding = 0) uniform Table { uvec4 table[UNIFORM_QUADS]; };
#else
layout(binding = 0) readonly buffer Table { uvec4 table[]; };
#endif

// A walker that starts anew takes this many steps before it is plotted.
const int fuse = 24;

Row final_row;
int last_xform; // From 1; 0 for none.
int wait;       // The steps until it is plotted again.
int strikes;    // The steps in a row that led nowhere.
bool shows;

Row read_row(int index) {
    Row row;
    [[unroll]] for (int i = 0; i < ROW_QUADS; ++i) {
        row.quads[i] = uintBitsToFloat(table[index * ROW_QUADS + i]);
    }
    return row;
}

#if HELD
Row held[XFORMS];
#endif

void load_maps(WalkConstants unused) {
    final_row = read_row(XFORMS);
#if HELD
    [[unroll]] for (int i = 0; i < XFORMS; ++i) { held[i] = read_row(i); }
#endif
}

Row choose_row(float chance) {
#if CHAOS || !HELD
    float place = chance * XFORMS;
    int slot = min(int(place), XFORMS - 1);
    int entry = int(table[(XFORMS + 1) * ROW_QUADS + CHAOS * last_xform * XFORMS + slot].x);
    int index = mix(entry & 0xFF, slot, (place - float(slot)) * exp2(22.0) < float(entry >> 8));
    chance = float(index + 1); // With chaos, a row's threshold is its number.
#endif
#if HELD
    Row row = held[0];
    [[unroll]] for (int i = 1; i < XFORMS; ++i) {
        bvec4 reached = bvec4(chance >= held[i].quads[2].x);
        [[unroll]] for (int j = 0; j < ROW_QUADS; ++j) {
            row.quads[j] = mix(row.quads[j], held[i].quads[j], reached);
        }
    }
    return row;
#else
    return read_row(index);
#endif
}

// By its bits, since a compiler may assume that no float is NaN or infinite.
bool is_near(vec2 point) {
    ivec2 sizes = floatBitsToInt(point) & 0x7FFFFFFF;
    return max(sizes.x, sizes.y) < floatBitsToInt(1e10);
}

vec2 mapped(Row row, vec2 point) { return mat2(row.quads[0].xy, row.quads[0].zw) * point + row.quads[1].xy; }
float colored(Row row, float color) { return clamp(color * row.quads[1].z + row.quads[1].w, -8.0, 8.0); }

void restart_if(bool lost) {
    vec2 place = vec2(ivec2(scatter >> 16, scatter & 0xFFFFu)) * exp2(-15.0) - 1.0;
    walker.xy = mix(walker.xy, place, bvec2(lost));
    last_xform = mix(last_xform, 0, lost);
    wait = mix(wait, max(wait, fuse), lost);
}

// A step that leads to infinity or to NaN is not taken. After three such in a row, the walker starts anew.
void take_step() {
    Row row = choose_row(next_unit(random));
    vec2 next = bend(row, mapped(row, walker.xy));
    bool sound = is_near(next);
    walker.xyw = mix(walker.xyw, vec3(next, colored(row, walker.w)), bvec3(sound));
    last_xform = mix(last_xform, CHAOS * int(row.quads[2].x), sound);
    shows = all(bvec3(sound, wait <= 0, next_unit(random) < row.quads[2].y));
    wait -= 1;
    strikes = mix(strikes + 1, 0, sound);
    restart_if(strikes >= 3);
}

// The walker as it is plotted. It clears `shows` if that is nowhere.
vec4 seen_walker() {
#if FINAL
    vec4 seen = vec4(bend_finally(final_row, mapped(final_row, walker.xy)), 0, colored(final_row, walker.w));
    seen = mix(walker, seen, bvec4(next_unit(random) < final_row.quads[2].y));
    shows = all(bvec2(shows, is_near(seen.xy)));
    return seen;
#else
    return walker;
#endif
}

// Between rounds, a flat walker has room for the rest of its state in z.
void wake_walker(bool is_new) {
    int state = is_new ? 0 : int(walker.z);
    walker.w = is_new ? next_unit(random) : walker.w;
    last_xform = min(state & 0x1FF, XFORMS);
    wait = max(state >> 9, int(walk.settle_steps));
    strikes = 0;
    restart_if(is_new);
}

void rest_walker() { walker.z = float(last_xform | max(wait, 0) << 9); }
