#pragma once

#include "models/ifs/ifs.hpp"

#include <optional>

// Properties of an attractor that can be computed in closed form.
namespace fernlight {

/// Returns the long-run factor by which a step changes the mean squared distance between two walkers that
/// choose the same maps. If it is below 1, the attractor has a finite variance.
double mean_square_growth(const Ifs& system);

/// Whether every map with a probability above 0 shortens every distance.
bool is_contractive(const Ifs& system);

/// Whether the moments describe the visible figure, rather than a few distant outliers.
bool has_steady_moments(const Ifs& system);

struct Moments {
    glm::dvec3 mean{0};
    glm::dmat3 covariance{0};

    /// Returns the root-mean-square distance from the mean.
    double size() const;
};

/// Solves `m = Σ p (A m + t)` for the mean, and a similar equation for the covariance. Returns nothing if the
/// variance is infinite.
std::optional<Moments> exact_moments(const Ifs& system);

} // namespace fernlight
