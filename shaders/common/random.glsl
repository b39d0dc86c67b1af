// Chris Wellons's lowbias32.
uint hash(uint x) {
    x = (x ^ (x >> 16)) * 0x7FEB352Du;
    x = (x ^ (x >> 15)) * 0x846CA68Bu;
    return x ^ (x >> 16);
}

// A linear congruential generator. Only its high bits are used.
struct Random {
    uint state;
    uint stream;
};

Random seeded_random(uint seed, uint index) {
    uint mixed = hash(seed ^ hash(index));
    return Random(mixed, hash(mixed + index) | 1u);
}

// Returns a uniform random number in [0, 1).
float next_unit(inout Random random) {
    random.state = random.state * 747796405u + random.stream;
    return float(int(random.state >> 8)) * exp2(-24.0);
}
