#version 450
// Finds the range of a field's levels, from their mean and standard deviation. Unlike the minimum and the
// maximum, these change smoothly as the view moves. The same positions are sampled at every resolution.

#include "shared.h"

#include "field.glsl"

layout(local_size_x = meter_rows) in;

layout(push_constant) uniform Constants { ShadeConstants constants; };
layout(binding = 0, r32ui) readonly uniform uimage2D field;
layout(binding = 1) writeonly buffer Result { Levels result; };

const int points_per_thread = 256;

shared vec4 sums[gl_WorkGroupSize.x];

// Returns the levels at one sample position with 1 in w, or all 0 if the field has no value there.
vec4 probe(int index) {
    uint number = uint(index) * gl_WorkGroupSize.x + gl_LocalInvocationID.x;
    vec2 place = vec2(ivec2((number * uvec2(0xC13FA9A9u, 0x91E10DA5u)) >> 16)) * exp2(-16.0);
    uint value = imageLoad(field, ivec2(place * vec2(imageSize(field)))).x;
    return mix(vec4(levels_of(value, THREE_CHANNELS == 1, constants.curve), 1), vec4(0),
               bvec4(value == no_value));
}

// The mean over all threads. The w of `sum` is a count.
vec3 mean_of(vec4 sum) {
    barrier();
    sums[gl_LocalInvocationID.x] = sum;
    barrier();
    vec4 total = vec4(0);
    for (int i = 0; i < meter_rows; ++i) {
        total += sums[i];
    }
    return total.xyz / max(total.w, 1.0);
}

void main() {
    vec4 sum = vec4(0);
    for (int i = 0; i < points_per_thread; ++i) {
        sum += probe(i);
    }
    vec3 mean = mean_of(sum);
    // In units of the mean, since the squares of large levels would exceed the range of a float.
    vec3 unit = mean + 1.0;
    sum = vec4(0);
    for (int i = 0; i < points_per_thread; ++i) {
        vec4 found = probe(i);
        vec3 away = (found.xyz - mean) / unit;
        sum += found.w * vec4(away * away, 1);
    }
    vec3 deviation = unit * max(sqrt(mean_of(sum)), 1e-3);
    vec3 low = max(mean - 1.5 * deviation, 0.0);
    vec3 width = mean + 2.5 * deviation - low;
    if (constants.span > 0.0) {
        low = vec3(0);
        width = curved(vec3(log2(1.0 + constants.span)), constants.curve);
    }
    if (gl_LocalInvocationID.x == 0) {
        result = Levels(vec4(low, 0), vec4(1.0 / width, 0));
    }
}
