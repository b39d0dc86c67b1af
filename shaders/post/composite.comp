#version 450
// Lays a layer over the canvas. Both are premultiplied linear light. Where the canvas is empty it counts as
// black, as on a video mixer; where the layer is empty, the canvas stays.

#include "color.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { CompositeConstants constants; };
layout(binding = 0) uniform sampler2D layer;
layout(binding = 1) uniform sampler2D stencil;
layout(binding = 2, rgba16f) uniform image2D canvas;

// Returns the blended light where the layer covers the canvas, multiplied by the layer's alpha.
vec3 blended(int mode, vec4 over, vec3 under) {
    vec3 covered = over.a * under;
    vec3 fitted = min(under, 1.0);
    vec3 overlaid = mix(2.0 * fitted * over.rgb, over.a - 2.0 * (1.0 - fitted) * (over.a - over.rgb),
                        greaterThan(fitted, vec3(0.5)));
    vec3 light = over.rgb;
    light = mode == blend_add ? covered + over.rgb : light;
    light = mode == blend_screen ? covered + over.rgb - fitted * min(over.rgb, 1.0) : light;
    light = mode == blend_lighten ? max(covered, over.rgb) : light;
    light = mode == blend_difference ? abs(covered - over.rgb) : light;
    light = mode == blend_multiply ? under * over.rgb : light;
    light = mode == blend_darken ? min(covered, over.rgb) : light;
    light = mode == blend_subtract ? covered - over.rgb : light;
    return mode == blend_overlay ? overlaid : light;
}

void main() {
    CompositeConstants blend = constants;
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, imageSize(canvas)))) {
        return;
    }
    float matte =
        blend.matte_base + blend.matte_gain * sqrt(min(peak(texelFetch(stencil, pixel, 0).rgb), 1.0));
    vec4 over = blend.opacity * matte * texelFetch(layer, pixel, 0);
    vec4 under = imageLoad(canvas, pixel);
    vec4 result = vec4(max(blended(blend.mode, over, under.rgb) + (1.0 - over.a) * under.rgb, 0.0),
                       blend.mode >= blend_multiply ? under.a : over.a + (1.0 - over.a) * under.a);
    imageStore(canvas, pixel, blend.mode == blend_stencil ? matte * under : result);
}
