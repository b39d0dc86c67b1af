#pragma once

#include "models/ifs/ifs.hpp"

#include <optional>

// What can be said of an attractor in closed form.
namespace fernlight {

/// The factor by which a step, in the long run, changes the mean squared distance between two walkers that
/// make the same choices. Below 1, the attractor has a finite variance.
double mean_square_growth(const Ifs& system);

/// Whether every map that is ever chosen shortens every distance.
bool is_contractive(const Ifs& system);

/// Whether the moments describe the figure that is seen, rather than a few far outliers.
bool has_steady_moments(const Ifs& system);

struct Moments {
    glm::dvec3 mean{0};
    glm::dmat3 covariance{0};

    /// The root-mean-square distance from the mean.
    double size() const;
};

/// Solves `m = Σ p (A m + t)`, and its like for the covariance. Absent where the variance is infinite.
std::optional<Moments> exact_moments(const Ifs& system);

} // namespace fernlight
