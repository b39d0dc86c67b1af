// Types and constants that shaders of every role use. This file is both C++ and GLSL.
#ifndef FERNLIGHT_TYPES_H
#define FERNLIGHT_TYPES_H

#ifdef __cplusplus
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

namespace fernlight::shader {
using glm::ivec2;
using glm::vec2;
using glm::vec4;
using uint = unsigned;
#endif

const int palette_entries = 512;
const int meter_rows = 64;
/// A workgroup covers this many pixels of one row, which suits both GPUs and a processor's caches.
const int row_threads = 64;

/// The rows of a matrix that transforms linear light.
struct ColorMatrix {
    vec4 red;
    vec4 green;
    vec4 blue;
};

#ifdef __cplusplus
} // namespace fernlight::shader
#endif

#endif
