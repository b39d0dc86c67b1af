// What the mixer's shaders share: their constants, and how the result is encoded. The macros are those of
// finish.comp, except LIGHT. Pictures come in as premultiplied linear light, without their backgrounds.

#include "color.glsl"
#include "straight_alpha.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { MixConstants constants; };
#ifdef SRGB8
layout(binding = 0, rgba8) writeonly uniform image2D picture;
#else
layout(binding = 0, rgba32f) writeonly uniform image2D picture;
#endif

vec4 over_background(vec4 light, vec4 background) { return light + (1.0 - light.a) * background; }

// Does nothing for a thread that is past the end of its row.
void write_pixel(ivec2 pixel, vec4 light) {
    vec4 result = vec4(constants.gain * light.rgb, light.a);
#ifndef LINEAR
    vec3 encoded = srgb_from_linear(result.rgb);
    result = with_straight_alpha(encoded, max(result.a, constants.to_background.a));
#endif
#ifdef SRGB8
    result = dithered(result, ivec2(constants.placement.xy) + pixel);
#endif
    if (pixel == ivec2(gl_GlobalInvocationID.xy)) {
        imageStore(picture, pixel, result);
    }
}

ivec2 own_pixel() { return min(ivec2(gl_GlobalInvocationID.xy), imageSize(picture) - 1); }
