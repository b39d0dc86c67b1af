#version 450
// Mixes two finished pictures, of any sizes, in linear light. The macros are those of finish.comp.

#include "color.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { CrossfadeConstants constants; };
layout(binding = 0) uniform sampler2D first;
layout(binding = 1) uniform sampler2D second;
#ifdef SRGB8
layout(binding = 2, rgba8) writeonly uniform image2D picture;
#else
layout(binding = 2, rgba32f) writeonly uniform image2D picture;
#endif

void main() {
    CrossfadeConstants fade = constants;
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, imageSize(picture)))) {
        return;
    }
    vec2 place = (vec2(pixel) + 0.5) / vec2(imageSize(picture));
    vec4 a = textureLod(first, place, 0.0);
    vec4 b = textureLod(second, place, 0.0);
    float cover = mix(1.0, fade.first_weight * a.a + fade.second_weight * b.a, fade.transparent);
#ifdef LINEAR
    vec4 result = vec4(fade.first_weight * a.rgb + fade.second_weight * b.rgb, cover);
#else
    vec3 encoded = srgb_from_linear(fade.first_weight * linear_from_srgb(a.rgb * a.a) +
                                    fade.second_weight * linear_from_srgb(b.rgb * b.a));
    float alpha = min(max(cover, peak(encoded)), 1.0);
    vec4 result = vec4(encoded / max(alpha, 1e-6), alpha);
#endif
#ifdef SRGB8
    result = dithered(result, pixel);
#endif
    imageStore(picture, pixel, result);
}
