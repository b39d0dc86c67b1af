#version 450
// Finds the range in which most of each concentration lies, over the whole lattice, whatever is in view.

#include "lattice.h"

#include "lattice.glsl"
#include "lattice_frames.glsl"

layout(local_size_x = meter_rows) in;

layout(binding = 2) writeonly buffer Result { Levels result; };

const int points_per_thread = 64;

struct Tally {
    vec4 sum; // And the count.
    vec3 squares;
    vec3 least;
    vec3 most;
};

shared Tally tallies[meter_rows];

Tally joined(Tally a, Tally b) {
    return Tally(a.sum + b.sum, a.squares + b.squares, min(a.least, b.least), max(a.most, b.most));
}

void main() {
    GatherConstants frames = constants;
    ivec2 size = frames.earlier.size;
    // Squares of the difference from this keep their digits in a faint pattern.
    vec3 middle = shares_of(cell_between(frames, size / 2));
    Tally tally = Tally(vec4(0), vec3(0), vec3(0), vec3(0));
    for (int i = 0; i < points_per_thread; ++i) {
        uint number = uint(i) * gl_WorkGroupSize.x + gl_LocalInvocationID.x;
        vec2 place = vec2(ivec2((number * uvec2(0xC13FA9A9u, 0x91E10DA5u)) >> 16)) * exp2(-16.0);
        vec2 cell = cell_between(frames, min(ivec2(place * vec2(size)), size - 1));
        vec4 found = is_cell(cell) ? vec4(shares_of(cell) - middle, 1) : vec4(0);
        tally = joined(tally, Tally(found, found.xyz * found.xyz, found.xyz, found.xyz));
    }
    tallies[gl_LocalInvocationID.x] = tally;
    barrier();
    if (gl_LocalInvocationID.x == 0) {
        for (int i = 1; i < meter_rows; ++i) {
            tally = joined(tally, tallies[i]);
        }
        float count = max(tally.sum.w, 1.0);
        vec3 mean = tally.sum.xyz / count;
        vec3 reach = 2.4 * sqrt(max(tally.squares / count - mean * mean, 0.0));
        vec3 low = max(mean - reach, tally.least);
        vec3 high = min(mean + reach, tally.most);
        vec3 width = max(high - low, 0.004);
        result = Levels(vec4(middle + 0.5 * (low + high - width), 0), vec4(1.0 / width, 0));
    }
}
