// The maps of a Petri net only rotate, scale and translate, so four numbers describe one: the first row of
// its matrix, and its offset. The colour's memory is as in models/ifs/coloring.hpp.
Map map_of(vec4 similarity, float color) {
    float memory = min(length(similarity.xy), 0.97);
    return Map(vec4(similarity.xy, 0, similarity.z), vec4(-similarity.y, similarity.x, 0, similarity.w),
               vec4(0), memory, (1.0 - memory) * color, 0.0, 0);
}
