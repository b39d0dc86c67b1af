// Linear light, and its encoding as sRGB.

#include "shared.h"

float peak(vec3 color) { return max(color.r, max(color.g, color.b)); }

vec3 transformed(ColorMatrix matrix, vec3 light) {
    return max(vec3(dot(matrix.red.rgb, light), dot(matrix.green.rgb, light), dot(matrix.blue.rgb, light)),
               0.0);
}

vec3 srgb_from_linear(vec3 light) {
    return mix(1.055 * pow(max(light, 1e-9), vec3(1.0 / 2.4)) - 0.055, 12.92 * light,
               lessThanEqual(light, vec3(0.0031308)));
}

vec3 linear_from_srgb(vec3 srgb) {
    return mix(pow((srgb + 0.055) / 1.055, vec3(2.4)), srgb / 12.92, lessThanEqual(srgb, vec3(0.04045)));
}

// Rounds to 8 bits, with Jorge Jimenez's interleaved gradient noise. The noise is less than half a level, so
// a value that is exactly a level stays that level.
vec4 dithered(vec4 levels, ivec2 pixel) {
    float noise = 0.96 * (fract(52.9829189 * fract(dot(vec2(pixel), vec2(0.06711056, 0.00583715)))) - 0.5);
    return round(255.0 * levels + noise) / 255.0;
}
