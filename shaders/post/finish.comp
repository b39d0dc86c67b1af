#version 450
// The last pass of a scene: glow, exposure, grade, background and encoding. One of these is defined:
//   SRGB8       dithered 8-bit sRGB with straight alpha
//   SRGB_FLOAT  the same in floats, undithered
//   LINEAR      premultiplied linear light, with highlights left as bright as they are
//   LIGHT       premultiplied linear light for the mixer, with highlights compressed and no background

#define HAS_LIGHT_VARIANT
#include "color.glsl"
#include "straight_alpha.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { FinishConstants constants; };
layout(binding = 0) uniform sampler2D canvas;
layout(binding = 1) uniform sampler2D glow;
#ifdef SRGB8
layout(binding = 2, rgba8) writeonly uniform image2D picture;
#elif defined(LIGHT)
layout(binding = 2, rgba16f) writeonly uniform image2D picture;
#else
layout(binding = 2, rgba32f) writeonly uniform image2D picture;
#endif

// Compresses highlights smoothly toward 1 without changing their hue. Light far above 1 turns white.
vec3 fit_highlights(vec3 light) {
    float shoulder = constants.shoulder;
    float brightest = peak(light);
    float above = max(brightest - shoulder, 0.0);
    float fitted = min(brightest, shoulder) + (1.0 - shoulder) * above / max(above + 1.0 - shoulder, 1e-9);
    float excess = brightest - fitted;
    float whiteness = excess * excess / (excess * excess + 9.0);
    return fitted * mix(light / max(brightest, 1e-9), vec3(1), whiteness);
}

vec3 graded(vec3 light) {
    light = transformed(constants.grade, light);
    float contrast = constants.contrast;
    return contrast == 0.0 ? light : light * pow(max(peak(light), 1e-9) / 0.18, contrast);
}

void main() {
    ivec2 pixel = min(ivec2(gl_GlobalInvocationID.xy), imageSize(picture) - 1);
    vec4 placement = constants.placement;
    vec2 place = placement.xy + vec2(pixel);
    vec4 layers = texelFetch(canvas, pixel, 0);
    vec3 halo = textureLod(glow, (place + 0.5) / placement.zw, 0.0).rgb;
    vec3 light = graded(constants.gain * (layers.rgb + constants.glow * halo));
    vec4 background = constants.background;
#ifdef LINEAR
    float cover = min(max(layers.a, peak(light)), 1.0);
    vec4 result = vec4(light, cover) + (1.0 - cover) * background;
#elif defined(LIGHT)
    light = fit_highlights(light);
    vec4 result = vec4(light, max(layers.a, peak(light)));
#else
    light = fit_highlights(light);
    vec3 encoded = srgb_from_linear(light + (1.0 - max(layers.a, peak(light))) * background.rgb);
    vec4 result = with_straight_alpha(encoded, max(layers.a, background.a));
#endif
#ifdef SRGB8
    result = dithered(result, ivec2(place));
#endif
    if (pixel == ivec2(gl_GlobalInvocationID.xy)) {
        imageStore(picture, pixel, result);
    }
}
