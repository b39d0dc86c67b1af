// A Petri net. render/petri/net_code.cpp writes "generated.glsl" for it, with:
//   m0, m1, ...          the marking; EACH_QUAD lists them in groups of four
//   e0, e1, ...          which transitions are enabled; EACH_TRANSITION lists them
//   find_enabled(dual)   sets e0, e1, ...
//   fire(choice, times)  returns false if a place overflows

const int never = 0x7FFFFFFF;

// Firing one transition repeatedly changes each place's tokens linearly. These two functions return the
// number of firings after which the tokens have crossed a bound.
int until_at_least(int tokens, int change, int bound) {
    int firings = int(uint(bound - tokens - 1) / uint(max(change, 1))) + 1;
    return mix(mix(never, firings, change > 0), 0, tokens >= bound);
}

int until_below(int tokens, int change, int bound) {
    int firings = int(uint(tokens - bound) / uint(max(-change, 1))) + 1;
    return mix(mix(never, firings, change < 0), 0, tokens < bound);
}

#include "generated.glsl"

int count_enabled() {
    int count = 0;
#define COUNT(index, enabled) count += int(enabled);
    EACH_TRANSITION(COUNT)
    return count;
}

// Returns the enabled transition with this rank, counted from 0, or `transitions` if there are too few.
int nth_enabled(int rank) {
    int choice = 0;
#define PASS(index, enabled)                                                                                 \
    rank -= int(enabled);                                                                                    \
    choice += int(rank >= 0);
    EACH_TRANSITION(PASS)
    return choice;
}

// Returns the first enabled transition after `last`, wrapping around, or `transitions` if there is none.
int next_enabled(int last) {
    int order = 2 * transitions;
#define RANK(index, enabled)                                                                                 \
    order = min(order, mix(2 * transitions, mix(index + transitions, index, index > last), enabled));
    EACH_TRANSITION(RANK)
    return mix(order - transitions, order, order < transitions);
}
