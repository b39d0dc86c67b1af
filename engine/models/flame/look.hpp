#pragma once

#include <glm/vec3.hpp>

namespace fernlight::flame {

/// How flam3 turns a histogram into a picture. The names are flam3's; `keys::look` explains them.
struct Look {
    double share = 0; ///< Of the picture that is developed so; the rest is metered, as any attractor is.
    double brightness = 4;
    double gamma = 4;
    double gamma_threshold = 0.01;
    double vibrancy = 1;
    double highlight_power = -1;
    glm::dvec3 backdrop{0}; ///< In sRGB.
    bool palette_steps = true;
    int oversample = 1;
    double filter = 0.5;
    double estimator_radius = 9;
    double estimator_minimum = 0;
    double estimator_curve = 0.4;

    bool operator==(const Look&) const = default;
};

/// A side with no share takes on the other's numbers. The oversampling is that of `from`.
Look look_between(Look from, Look to, double amount);

} // namespace fernlight::flame
