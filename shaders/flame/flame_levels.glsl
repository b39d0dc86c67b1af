// Passes a flame's light down a pyramid of images. Its depth is how many levels further it is bound.

struct Spill {
    vec4 light;
    float depth_sum; // Weighted by that light.
};

// Returns the part that stays on this level. The shares keep the variance of the blur.
vec4 keep_or_spill(vec4 light, float depth, inout Spill spill) {
    vec4 passed = light * clamp((exp2(2.0 * depth) - 1.0) / 3.0, 0.0, 1.0);
    spill.light += passed;
    spill.depth_sum += passed.a * max(depth - 1.0, 0.0);
    return light - passed;
}

uvec4 packed_depth(Spill spill) {
    return uvec4(floatBitsToUint(spill.depth_sum / max(spill.light.a, 1e-20)));
}
