// The arithmetic of start markings, as models/petri/expression.hpp defines it. A step that leaves the range
// of ±(2^31 - 1) sets `overflowed`.

bool overflowed = false;

int checked(int result, bool wrapped) {
    overflowed = any(bvec3(overflowed, wrapped, result == -0x7FFFFFFF - 1));
    return mix(result, 0, overflowed);
}

int checked_plus(int a, int b) { return checked(a + b, ((a ^ (a + b)) & (b ^ (a + b))) < 0); }
int checked_minus(int a, int b) { return checked_plus(a, -b); }

int checked_times(int a, int b) {
    int high, low;
    imulExtended(a, b, high, low);
    return checked(low, high != low >> 31);
}

// GLSL leaves the division of negative numbers undefined.
int checked_over(int a, int b) {
    uint divisor = uint(max(abs(b), 1));
    bool negative = (a ^ b) < 0;
    int size = int((uint(abs(a)) + mix(0u, divisor - 1u, negative)) / divisor);
    return mix(mix(size, -size, negative), 0, b == 0);
}

int checked_modulo(int a, int b) { return mix(a - b * checked_over(a, b), 0, b == 0); }
int checked_bit_and(int a, int b) { return checked(a & b, false); }
int checked_bit_or(int a, int b) { return a | b; }
int checked_bit_xor(int a, int b) { return checked(a ^ b, false); }
int checked_shift_right(int a, int b) { return a >> clamp(b, 0, 31); }

int checked_shift_left(int a, int b) {
    int shifted = a << clamp(b, 0, 31);
    return checked(shifted, checked_shift_right(shifted, b) != a);
}

int checked_min(int a, int b) { return min(a, b); }
int checked_max(int a, int b) { return max(a, b); }
int checked_abs(int a) { return abs(a); }

int start_tokens(int value) { return checked(max(value, 0), value > max_tokens); }
