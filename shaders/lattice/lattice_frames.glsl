// Interpolates between the frames of a lattice before and after an instant.

layout(push_constant) uniform Constants { GatherConstants constants; };
layout(binding = 0) uniform samplerBuffer earlier;
layout(binding = 1) uniform samplerBuffer later;

vec2 cell_between(GatherConstants frames, ivec2 at) {
    vec2 from = texelFetch(earlier, index_of(frames.earlier, at, 0)).xy;
    return from + frames.amount * (texelFetch(later, index_of(frames.later, at, 0)).xy - from);
}
