// What the host and the shaders exchange. This file is both C++ and GLSL.
#ifndef FERNLIGHT_SHARED_H
#define FERNLIGHT_SHARED_H

#include "chaos/chaos.h"
#include "common/field.h"
#include "petri/petri.h"
#include "post/post.h"

#if defined(LIGHT) && !defined(HAS_LIGHT_VARIANT)
#include "finish_fallback.glsl"
#endif

#endif
