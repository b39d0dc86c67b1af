// The interface between the chaos game and one variant of its walk. A variant is a shader that
//   1. defines VARIANT_CONSTANTS as the type of its push constants;
//   2. defines STEP_LOOP as `unroll`, or as `dont_unroll` if four copies of its step would compile slowly;
//   3. includes this file;
//   4. declares its buffers, from `first_variant_binding` up;
//   5. defines `const int walker_quads`, the size of a stored walker in ivec4s, and the functions below;
//   6. includes walk_loop.glsl.
// Its host side is a `WalkVariant`, in engine/render/chaos/walks.
//
// The host defines these macros:
//   IS_3D      1 for three dimensions, else 0.
//   ATOMICS64  0 if the device has no 64-bit atomics. The result is the same.
//   PREFETCH   Defined if the histogram has prefetch slots: see histogram.glsl.
#extension GL_EXT_control_flow_attributes : require
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : enable
#extension GL_EXT_shader_atomic_int64 : enable

#include "walk.h"

#include "random.glsl"

// A point to be plotted.
struct Sample {
    vec4 point;  // Its position in walker coordinates, and its colour.
    Piece piece; // Transforms the point into the picture.
    bool is_visible;
};

// Called first. Copies the variant's tables into registers, finds the walker's piece, and restores the rest
// of the walker's state or starts it afresh. `walker` already holds `walkers[slot]`.
void load_walker(uint slot);

// Takes the steps that bring a new walker onto the attractor. A variant may instead leave them to the main
// loop and hide their samples: then this returns their number, and otherwise 0.
uint settle_walker();

// Moves the walker by one step.
void take_step();

// Called once after each step of the main loop.
Sample current_sample();

// Called last. Saves the rest of the walker's state, after `walkers[slot]` or in `walker`, which is then
// written to `walkers[slot]`.
void store_walker(uint slot);

layout(local_size_x = 64) in;

layout(push_constant) uniform Constants {
    WalkRound round_constants;
    layout(offset = variant_constants_offset) VARIANT_CONSTANTS variant_constants;
};
layout(binding = 0) uniform Frame {
    uvec4 palette[palette_entries]; // Only x is used: red, blue and green, from the low byte up.
    WalkFrame frame_constants;
};
layout(binding = 1) buffer Walkers { ivec4 walkers[]; };

// Copies of the constants. In a loop, the software driver would load a constant again for each lane and step.
WalkFrame frame;
WalkRound this_round;
VARIANT_CONSTANTS variant;

uint walker_index;
vec4 walker; // Its position, and its colour.
Random random;
uint scatter; // Two 16-bit coordinates of a low-discrepancy sequence.

// It declares the histogram's bindings, and `first_variant_binding`.
#include "plot.glsl"
