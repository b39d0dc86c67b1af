// What the host and the shaders of Petri nets exchange. This file is both C++ and GLSL.
#ifndef FERNLIGHT_PETRI_H
#define FERNLIGHT_PETRI_H

#include "../common/types.h"

#ifdef __cplusplus
namespace fernlight::shader {
#endif

const int max_tokens = 0x7FFFFFFE;

struct EscapeConstants {
    int first_row;       ///< Of the pixels that start.
    uint resumed;        ///< How many games go on; 0 to start new ones.
    uint steps;          ///< The most bursts in this slice.
    uint keep_survivors; ///< 0 only counts the games that are left unfinished.
    uint limit;
    uint seed;
};

#ifdef __cplusplus
} // namespace fernlight::shader
#endif

#endif
