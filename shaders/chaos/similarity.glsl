// The maps of a Petri net only turn, shrink and shift, so four numbers hold one: the first row of its matrix,
// and its offset. The colour's memory is that of models/ifs/coloring.hpp.
Map map_of(vec4 move, float color) {
    float memory = min(length(move.xy), 0.97);
    return Map(vec4(move.xy, 0, move.z), vec4(-move.y, move.x, 0, move.w), vec4(0), memory,
               (1.0 - memory) * color, 0.0, 0);
}
