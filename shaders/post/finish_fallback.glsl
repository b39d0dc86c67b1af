// Lets a user's copy of finish.comp that has no LIGHT variant, as in release 0.1.0, feed the mixer. Such a
// copy takes its SRGB_FLOAT path. These macros turn its result back into linear light, in half floats. The
// copy has already added the background and made the picture opaque, so the mixer adds nothing.

#define rgba32f rgba16f
#define imageStore(image, pixel, encoded)                                                                    \
    imageStore(image, pixel, vec4(linear_from_srgb((encoded).rgb*(encoded).a), (encoded).a))
