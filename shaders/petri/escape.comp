#version 450
// One slice of PN-escape-time. Each thread starts a pixel's game, or resumes one, and plays whole bursts.
// POLICY is 0 for the first enabled transition, 1 for round-robin and 2 for a random one.

#include "shared.h"

#include "expression.glsl"
#include "field.glsl"
#include "net.glsl"
#include "random.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { EscapeConstants constants; };
layout(binding = 0) readonly buffer Numbers { int numbers[]; };
layout(binding = 1) readonly buffer Coordinates {
    int coordinates[];
}; // x of each column, then y of each row.
layout(binding = 2) readonly buffer States { ivec4 states[]; };
layout(binding = 3) writeonly buffer NextStates { ivec4 next_states[]; };
layout(binding = 4) buffer Survivors { uint survivors; };
layout(binding = 5, r32ui) writeonly uniform uimage2D field;

ivec2 pixel;
uint count = 0;
uint random_state; // The point's seed plus its firings, so it does not depend on how firings are grouped.
int last = -1;
int last_of_other = -1; // With DUAL, the last choice of the net that waits for its turn.

void resume(uint slot) {
    ivec4 four = states[slot];
    pixel = ivec2(four.x & 0xFFFF, four.x >> 16);
    count = uint(four.y);
    random_state = uint(four.z);
    last = (four.w & 0xFFFF) - 1;
    last_of_other = (four.w >> 16) - 1;
#define LOAD(index, a, b, c, d)                                                                              \
    four = states[slot + 1 + index];                                                                         \
    a = four.x;                                                                                              \
    b = four.y;                                                                                              \
    c = four.z;                                                                                              \
    d = four.w;
    EACH_QUAD(LOAD)
}

void suspend(uint slot) {
    next_states[slot] =
        ivec4(pixel.x | pixel.y << 16, count, random_state, (last + 1) | (last_of_other + 1) << 16);
#define STORE(index, a, b, c, d) next_states[slot + 1 + index] = ivec4(a, b, c, d);
    EACH_QUAD(STORE)
}

int choose() {
#if POLICY == 2
    return nth_enabled(int((hash(random_state) >> 9) * uint(count_enabled()) >> 23));
#else
    return next_enabled(POLICY == 1 ? last : -1);
#endif
}

// Returns false if the point will never escape: a place overflows, or the burst has no end.
bool play(int choice) {
#if DUAL
    int times = 1;
    bool fits = true;
    count += 1;
    last = last_of_other;
    last_of_other = choice;
#else
    int times = mix(burst_length(choice), 1, POLICY != 0 && count_enabled() > 1);
    bool fits = times <= most_times(choice);
    count += COUNT_BURSTS == 1 ? uint(choice != last) : uint(times);
    last = choice;
#endif
    random_state += uint(times);
    return all(bvec2(fire(choice, times), fits));
}

// Unless the policy is random, a game that returns to an earlier state repeats for ever.
ivec4 remembered[quads + 1];

ivec4 turn_state() {
    return ivec4(POLICY == 1 ? ivec2(last, last_of_other) : ivec2(0), DUAL * (count & 1u), 0);
}

void remember(bool wanted) {
    remembered[quads] = mix(remembered[quads], turn_state(), bvec4(wanted));
#define REMEMBER(index, a, b, c, d)                                                                          \
    remembered[index] = mix(remembered[index], ivec4(a, b, c, d), bvec4(wanted));
    EACH_QUAD(REMEMBER)
}

bool has_repeated() {
    ivec4 differences = remembered[quads] ^ turn_state();
#define COMPARE(index, a, b, c, d) differences |= remembered[index] ^ ivec4(a, b, c, d);
    EACH_QUAD(COMPARE)
    return POLICY != 2 && (differences.x | differences.y | differences.z | differences.w) == 0;
}

uint result() {
#if COLOR_PLACES == 3
    return pack_channels(ivec3(COLOR_TOKENS));
#elif COLOR_PLACES == 1
    return uint(COLOR_TOKENS);
#else
    return count;
#endif
}

void main() {
    EscapeConstants escape = constants;
    int width = imageSize(field).x;
    bool fresh = escape.resumed == 0;
    bool wanted = gl_GlobalInvocationID.x < (fresh ? uint(width) : escape.resumed);
    LOAD_NUMBERS(numbers)

    pixel = fresh && wanted ? ivec2(gl_GlobalInvocationID.xy) + ivec2(0, escape.first_row) : ivec2(0);
    ivec2 point = ivec2(coordinates[pixel.x], coordinates[width + pixel.y]);
    overflowed = min(point.x, point.y) < 0;
    start_marking(point.x, point.y);
    random_state = hash(hash(escape.seed + uint(point.x)) + uint(point.y));
    bool may_escape = wanted && !(fresh && overflowed);
    if (wanted && !fresh) {
        resume(gl_GlobalInvocationID.x * (quads + 1));
    }

    // A deadlock plays a step that moves no token, which avoids a branch.
    uint value = no_value;
    bool running = may_escape;
    uint step = 0;
    do {
        // Brent's cycle detection: compare with a state that is saved at growing intervals.
        remember(step < 64 ? step % 16 == 0 : (step & (step - 1)) == 0);
        find_enabled(DUAL == 1 && (count & 1u) == 1u);
        int choice = choose();
        bool deadlocked = choice == transitions;
        uint before = count;
        bool continues = all(bvec2(play(choice), !has_repeated()));
        count = mix(count, before, deadlocked);
        value = mix(value, 0u, running && deadlocked);
        running = all(bvec4(running, !deadlocked, continues, count < escape.limit));
    } while (all(bvec2(running, ++step < escape.steps)));

    if (running) {
        uint slot = atomicAdd(survivors, 1u);
        if (escape.keep_survivors != 0) {
            suspend(slot * (quads + 1));
        }
    }
    if (wanted) {
        imageStore(field, pixel, uvec4(value | result()));
    }
}
