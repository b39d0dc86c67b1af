#version 450
// Filters a flame's cells to pixels with a Gaussian: first along rows (ACROSS), then along columns. The
// second pass also applies the gamma, to encoded levels as flam3 does, and writes premultiplied linear light.
// With BOX, a pixel is the mean of its own four cells, which needs only one tap and no first pass.

#include "color.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { FlameToneConstants constants; };
layout(binding = 0) uniform sampler2D cells;
layout(binding = 1, rgba16f) writeonly uniform image2D target;
#if !ACROSS
layout(binding = 2) uniform sampler2D metered;
#endif

FlameToneConstants tone;

#if BOX
vec4 filtered(ivec2 pixel) {
    return textureLod(cells, (vec2(pixel) + 0.5) * float(tone.oversample) / vec2(textureSize(cells, 0)), 0.0);
}
#else
vec4 filtered(ivec2 pixel) {
    const ivec2 axis = ivec2(ACROSS, 1 - ACROSS);
    ivec2 first = pixel + axis * (pixel * (tone.oversample - 1) + (tone.oversample - tone.taps) / 2);
    vec4 sum = vec4(0);
    float weights = 0.0;
    for (int i = 0; i < tone.taps; ++i) {
        float offset = float(i) - 0.5 * float(tone.taps - 1);
        float weight = exp(-tone.falloff * offset * offset);
        sum += weight * texelFetch(cells, clamp(first + i * axis, ivec2(0), tone.cells - 1), 0);
        weights += weight;
    }
    return sum / weights;
}
#endif

// Below the threshold, the curve blends into a straight line.
float gamma_curve(float level) {
    float straight = level * pow(max(tone.gamma_threshold, 1e-20), tone.power - 1.0);
    return mix(straight, pow(level, tone.power), min(level / max(tone.gamma_threshold, 1e-20), 1.0));
}

vec3 with_highlights_fitted(vec3 color) {
    float brightest = max(peak(color), 1.0);
    vec3 fitted = color / brightest;
    return tone.highlight_power < 0.0 ? mix(fitted, color, -tone.highlight_power)
                                      : mix(vec3(1), fitted, pow(brightest, -tone.highlight_power));
}

void main() {
    tone = constants;
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, imageSize(target)))) {
        return;
    }
    vec4 sum = filtered(pixel);
#if ACROSS
    imageStore(target, pixel, sum);
#else
    sum = max(sum * (tone.brightness / flame_gain), 0.0);
    bool is_empty = sum.a < 1e-20;
    sum.a = max(sum.a, 1e-20);
    float alpha = is_empty ? 0.0 : min(gamma_curve(sum.a), 1e6);
    vec3 levels =
        with_highlights_fitted(tone.vibrancy * alpha / sum.a * sum.rgb) +
        (1.0 - tone.vibrancy) * mix(pow(sum.rgb, vec3(tone.power)), vec3(0), equal(sum.rgb, vec3(0)));
    alpha = min(alpha, 1.0);
    levels = clamp(levels + (1.0 - alpha) * tone.backdrop.rgb, 0.0, 1.0);
    vec4 light = vec4(linear_from_srgb(levels), max(alpha, tone.backdrop.a));
    imageStore(target, pixel,
               tone.share < 1.0 ? mix(texelFetch(metered, pixel, 0), light, tone.share) : light);
#endif
}
