// The mixer with two inputs, which may differ in size. A transition includes this file and defines
// `transition`. Places run from 0 to 1 across the whole picture, with y down. In a tile, only the places of
// that tile can be read.

#include "mixer.glsl"

layout(binding = 1) uniform sampler2D from_picture;
layout(binding = 2) uniform sampler2D to_picture;

// Returns the premultiplied linear light at `place`. `amount` runs from 0, for the outgoing picture alone, to
// 1, for the incoming one alone.
vec4 transition(vec2 place, float amount);

vec2 in_tile(vec2 place) {
    return (place * constants.placement.zw - constants.placement.xy) / vec2(imageSize(picture));
}

// The pictures without their backgrounds, and with them.
vec4 from_light(vec2 place) { return textureLod(from_picture, in_tile(place), 0.0); }
vec4 to_light(vec2 place) { return textureLod(to_picture, in_tile(place), 0.0); }
vec4 from_color(vec2 place) { return over_background(from_light(place), constants.from_background); }
vec4 to_color(vec2 place) { return over_background(to_light(place), constants.to_background); }

void main() {
    ivec2 pixel = own_pixel();
    vec2 place = (constants.placement.xy + vec2(pixel) + 0.5) / constants.placement.zw;
    write_pixel(pixel, transition(place, constants.amount));
}
