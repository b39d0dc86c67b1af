// A field holds a whole number for each pixel, or `no_value`. With three channels, it holds the logarithms
// of three numbers, in ten bits each.

const float steps_per_octave = 33.0;

uint pack_channels(ivec3 numbers) {
    uvec3 steps = uvec3(min(log2(1.0 + vec3(numbers)) * steps_per_octave + 0.5, 1023.0));
    return steps.r | steps.g << 10 | steps.b << 20;
}

// Takes log2(1 + n), and returns (1 + n) to the power `curve`, shifted and scaled so that it tends to the
// logarithm as `curve` goes to 0.
vec3 curved(vec3 octaves, float curve) { return (exp2(max(curve, 0.01) * octaves) - 1.0) / max(curve, 0.01); }

// Applies the curve to a field's value. A single number is copied to all three channels.
vec3 levels_of(uint value, bool three_channels, float curve) {
    if (three_channels) {
        return curved(vec3(ivec3(value, value >> 10, value >> 20) & 1023) / steps_per_octave, curve);
    }
    return vec3(curved(vec3(log2(1.0 + float(int(value & 0x7FFFFFFFu)))), curve).x);
}
