#version 450
// Finds the range in which most of each concentration lies, over the whole lattice and not only the view. It
// also computes a curve that gives more of the palette to the levels that are common.

#include "lattice.h"

#include "lattice.glsl"
#include "lattice_frames.glsl"

layout(local_size_x = meter_rows) in;

layout(binding = 2) writeonly buffer Result { Contrast result; };

const int points_per_thread = 64;

struct Statistics {
    vec4 sum; // w is the count.
    vec3 squares;
    vec3 lowest;
    vec3 highest;
};

shared Statistics per_thread[meter_rows];
shared Levels range;
shared uint histogram[meter_rows + 1];
shared float steepness[meter_rows + 1];

GatherConstants frames;

Statistics joined(Statistics a, Statistics b) {
    return Statistics(a.sum + b.sum, a.squares + b.squares, min(a.lowest, b.lowest),
                      max(a.highest, b.highest));
}

// Samples the same positions in every frame, so that the result changes as smoothly as the pattern.
vec2 probe(int index) {
    uint number = uint(index) * gl_WorkGroupSize.x + gl_LocalInvocationID.x;
    vec2 place = vec2(ivec2((number * uvec2(0xC13FA9A9u, 0x91E10DA5u)) >> 16)) * exp2(-16.0);
    return cell_between(frames, min(ivec2(place * vec2(frames.earlier.size)), frames.earlier.size - 1));
}

void find_range(int thread) {
    // Summing differences from this cell keeps the squares precise in a faint pattern.
    vec3 middle = shares_of(cell_between(frames, frames.earlier.size / 2));
    Statistics totals = Statistics(vec4(0), vec3(0), vec3(0), vec3(0));
    for (int i = 0; i < points_per_thread; ++i) {
        vec2 cell = probe(i);
        vec4 found = is_cell(cell) ? vec4(shares_of(cell) - middle, 1) : vec4(0);
        totals = joined(totals, Statistics(found, found.xyz * found.xyz, found.xyz, found.xyz));
    }
    per_thread[thread] = totals;
    barrier();
    for (int i = 1; thread == 0 && i < meter_rows; ++i) {
        totals = joined(totals, per_thread[i]);
    }
    float count = max(totals.sum.w, 1.0);
    vec3 mean = totals.sum.xyz / count;
    vec3 reach = 2.6 * sqrt(max(totals.squares / count - mean * mean, 0.0));
    vec3 low = max(mean - reach, totals.lowest);
    vec3 high = min(mean + reach, totals.highest);
    vec3 width = max(high - low, 0.004);
    if (thread == 0) {
        range = Levels(vec4(middle + 0.5 * (low + high - width), 0), vec4(1.0 / width, 0));
        result.levels = range;
    }
}

// Each level is split between the two nearest bins. The weights are integers, so the order of the adds does
// not matter.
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
