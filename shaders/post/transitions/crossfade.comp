#version 450
// A dissolve in linear light.

#include "transition.glsl"

vec4 transition(vec2 place, float amount) { return mix(from_color(place), to_color(place), amount); }
