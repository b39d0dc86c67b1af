#pragma once

#include <glm/vec3.hpp>

namespace fernlight::flame {

/// The settings with which flam3 converts a histogram to a picture. The names are flam3's, and the scene keys
/// of the same settings explain them.
struct ToneMapping {
    /// The weight of flam3's tone mapping in the picture. The rest is metered, like any other attractor.
    double share = 0;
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

    bool operator==(const ToneMapping&) const = default;
};

/// Interpolates the settings. An end whose `share` is 0 takes the other end's values. The oversampling is
/// always that of `from`.
ToneMapping tone_mapping_between(ToneMapping from, ToneMapping to, double amount);

} // namespace fernlight::flame
