// Chooses the next map by the state graph of a Petri net. An exit is four words, since each one read costs:
// the offset; the first row of the matrix, in 16 bits each; and the node that it leads to. From its low bits
// up, a node is its state, the index and the number of its exits, and the colour of arriving there.

#include "similarity.glsl"

layout(binding = 0) uniform Exits { uvec4 exits[exit_capacity]; };

int node;

void load_maps(WalkConstants walk) {}

int state_now() { return node & 0xFF; }

Map choose_map(float unit) {
    int count = node >> 18;
    uvec4 exit = exits[(node >> 8 & 0x3FF) + min(int(unit * float(count)), count - 1)];
    node = int(exit.w & 0xFFFFFFu);
    return map_of(vec4(unpackSnorm2x16(exit.z), uintBitsToFloat(exit.xy)), float(int(exit.w >> 24)) / 255.0);
}
