#version 450
// Feedback: the previous frame's history image is rotated, scaled, faded and laid behind the canvas.

#include "color.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { TrailConstants constants; };
layout(binding = 0) uniform sampler2D canvas;
layout(binding = 1) uniform sampler2D past;
layout(binding = 2, rgba16f) writeonly uniform image2D memory;
layout(binding = 3, rgba16f) writeonly uniform image2D target;

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, imageSize(target)))) {
        return;
    }
    vec2 turn = constants.turn;
    vec2 size = constants.placement.zw;
    vec2 place = constants.placement.xy + vec2(pixel) + 0.5 - 0.5 * size;
    vec2 unit = vec2(turn.x * place.x - turn.y * place.y, turn.y * place.x + turn.x * place.y) / size + 0.5;
    bool inside = all(lessThanEqual(abs(unit - 0.5), vec2(0.5)));
    vec3 trail = inside ? transformed(constants.fade, textureLod(past, unit, 0.0).rgb) : vec3(0);
    // Rotating a hue can raise a channel. The limit stops the feedback from amplifying that.
    trail = min(trail, 4.0);
    vec4 now = texelFetch(canvas, pixel, 0);
    // Trails also show through the dark parts of an opaque layer.
    vec3 behind = (1.0 - min(min(now.a, 1.0), 2.0 * sqrt(peak(now.rgb)))) * trail;
    imageStore(memory, pixel, vec4(max(now.rgb, behind), 0));
    imageStore(target, pixel, vec4(max(now.rgb, constants.strength * behind), now.a));
}
