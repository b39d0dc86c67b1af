// Passes a flame's light down a pyramid of images. The depth of some light is the number of levels that it
// must still go down.

struct Spill {
    vec4 light;
    float depth_sum; // The sum of the depths, each weighted by its light.
};

// Returns the part that stays on this level. The split gives the blur the wanted variance.
vec4 keep_or_spill(vec4 light, float depth, inout Spill spill) {
    vec4 passed = light * clamp((exp2(2.0 * depth) - 1.0) / 3.0, 0.0, 1.0);
    spill.light += passed;
    spill.depth_sum += passed.a * max(depth - 1.0, 0.0);
    return light - passed;
}

uvec4 packed_depth(Spill spill) {
    return uvec4(floatBitsToUint(spill.depth_sum / max(spill.light.a, 1e-20)));
}
