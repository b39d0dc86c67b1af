#version 450
// Finds the range in which most of each concentration lies, over the whole lattice, whatever is in view;
// and a curve that gives more of the palette to the levels that are common.

#include "lattice.h"

#include "lattice.glsl"
#include "lattice_frames.glsl"

layout(local_size_x = meter_rows) in;

layout(binding = 2) writeonly buffer Result { Contrast result; };

const int points_per_thread = 64;

struct Tally {
    vec4 sum; // And the count.
    vec3 squares;
    vec3 least;
    vec3 most;
};

shared Tally tallies[meter_rows];
shared Levels range;
shared uint histogram[meter_rows + 1];
shared float steepness[meter_rows + 1];

GatherConstants frames;

Tally joined(Tally a, Tally b) {
    return Tally(a.sum + b.sum, a.squares + b.squares, min(a.least, b.least), max(a.most, b.most));
}

// At the same places in every frame, so that the result moves as smoothly as the pattern.
vec2 probe(int index) {
    uint number = uint(index) * gl_WorkGroupSize.x + gl_LocalInvocationID.x;
    vec2 place = vec2(ivec2((number * uvec2(0xC13FA9A9u, 0x91E10DA5u)) >> 16)) * exp2(-16.0);
    return cell_between(frames, min(ivec2(place * vec2(frames.earlier.size)), frames.earlier.size - 1));
}

void find_range(int thread) {
    // Squares of the difference from this keep their digits in a faint pattern.
    vec3 middle = shares_of(cell_between(frames, frames.earlier.size / 2));
    Tally tally = Tally(vec4(0), vec3(0), vec3(0), vec3(0));
    for (int i = 0; i < points_per_thread; ++i) {
        vec2 cell = probe(i);
        vec4 found = is_cell(cell) ? vec4(shares_of(cell) - middle, 1) : vec4(0);
        tally = joined(tally, Tally(found, found.xyz * found.xyz, found.xyz, found.xyz));
    }
    tallies[thread] = tally;
    barrier();
    for (int i = 1; thread == 0 && i < meter_rows; ++i) {
        tally = joined(tally, tallies[i]);
    }
    float count = max(tally.sum.w, 1.0);
    vec3 mean = tally.sum.xyz / count;
    vec3 reach = 2.6 * sqrt(max(tally.squares / count - mean * mean, 0.0));
    vec3 low = max(mean - reach, tally.least);
    vec3 high = min(mean + reach, tally.most);
    vec3 width = max(high - low, 0.004);
    if (thread == 0) {
        range = Levels(vec4(middle + 0.5 * (low + high - width), 0), vec4(1.0 / width, 0));
        result.levels = range;
    }
}

// A level is shared between the two nearest bins, in whole numbers, whose sum has no order.
void count_levels() {
    for (int i = 0; i < points_per_thread; ++i) {
        vec2 cell = probe(i);
        float level =
            dot((shares_of(cell) - range.low.xyz) * range.scale.xyz, channel_weights(frames.channel));
        float place = clamp(level, 0.0, 0.9999) * float(meter_rows);
        if (is_cell(cell)) {
            uint upper = uint(256.0 * fract(place));
            atomicAdd(histogram[int(place)], 256u - upper);
            atomicAdd(histogram[int(place) + 1], upper);
        }
    }
}

float steepness_at(int bin) {
    float sum = 0.0;
    for (int away = -4; away <= 4; ++away) {
        int mirrored_bin = meter_rows - abs(meter_rows - abs(bin + away));
        sum += float(5 - abs(away)) * float(histogram[mirrored_bin]);
    }
    float even = 25.0 * 256.0 * float(points_per_thread);
    return pow(sum / even + 0.08, frames.equalize);
}

void main() {
    frames = constants;
    int thread = int(gl_LocalInvocationID.x);
    histogram[thread + 1] = 0u;
    if (thread == 0) {
        histogram[0] = 0u;
    }
    find_range(thread);
    barrier();
    count_levels();
    barrier();
    for (int bin = thread; bin <= meter_rows; bin += meter_rows) {
        steepness[bin] = steepness_at(bin);
    }
    barrier();
    float before = 0.0;
    float total = 0.0;
    for (int bin = 0; bin < meter_rows; ++bin) {
        before = bin == thread ? total : before;
        total += 0.5 * (steepness[bin] + steepness[bin + 1]);
    }
    result.curve[thread] =
        vec4(before, steepness[thread], steepness[thread + 1] - steepness[thread], 0) / total;
}
