// Alpha for files and other programs. Include it after color.glsl.

// Most programs blend encoded values. With this alpha, they show the opaque picture when it is over black.
vec4 with_straight_alpha(vec3 encoded, float coverage) {
    float alpha = min(max(coverage, peak(encoded)), 1.0);
    return vec4(alpha > 0.5 / 255.0 ? encoded / alpha : vec3(0), alpha);
}
