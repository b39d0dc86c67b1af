// The data that the host passes to the shaders of Petri nets. This file is both C++ and GLSL.
#ifndef FERNLIGHT_PETRI_H
#define FERNLIGHT_PETRI_H

#include "../common/types.h"

#ifdef __cplusplus
namespace fernlight::shader {
#endif

const int max_tokens = 0x7FFFFFFE;

struct EscapeConstants {
    int first_row;       ///< The first row of the pixels whose games start.
    uint resumed;        ///< The number of games to resume; 0 to start new games.
    uint steps;          ///< The maximum number of bursts in this slice.
    uint keep_survivors; ///< If 0, unfinished games are counted but not saved.
    uint limit;
    uint seed;
};

#ifdef __cplusplus
} // namespace fernlight::shader
#endif

#endif
