#pragma once

#include "models/lattice/domain.hpp"
#include "models/lattice/reaction.hpp"

#include <span>

// The interface through which a search runs reactions, and the measurements that it gets back.
namespace fernlight::lattice {

/// The paper's fitness uses a lattice of this side, after this many steps, quantised to this many colours.
inline constexpr int paper_side = 40;
inline constexpr int paper_steps = 100;
inline constexpr int paper_colors = 128;

/// A step at which a lattice is measured.
struct Checkpoint {
    int step = 0;
    /// The step that `Measures::change` compares with: this checkpoint's, or an earlier one's.
    int since = 0;
};

/// How each reaction is run and measured.
struct Experiment {
    Domain domain;
    int margin = 1; ///< Cells within this distance of the edge or the frame are not measured.
    std::vector<Checkpoint> checkpoints; ///< In order of their steps.
    /// A picture to compare with, or empty. It has one value for each cell, and a mean of 0.
    std::vector<float> target;
};

/// Means over the measured cells, with concentrations as fractions of b. Squares and products of derivatives
/// are summed over the three concentrations. Derivatives are central differences.
struct Measures {
    glm::dvec3 variance{0};
    glm::dvec3 likeness{0}; ///< The covariance with the target.
    double change = 0;      ///< The squared difference from the step `Checkpoint::since`.
    double steepness = 0;   ///< The length of the gradient.
    double slope = 0;       ///< The squared length of the gradient.
    double bend = 0;        ///< The square of the Laplacian.
    /// The absolute determinant of the Hessian, which is 0 for straight stripes.
    double curvature = 0;
    double radial = 0; ///< The square of d/dr.
    /// (d/dr)^2, d/dr d/dangle and (d/dangle)^2, each divided by r so that every ring has the same weight.
    glm::dvec3 polar{0};
};

/// The measures at each checkpoint.
using Observation = std::vector<Measures>;

/// Runs many lattices at once.
class Evaluator {
public:
    /// Returns the paper's fitness, from 0 to 3, for each reaction.
    virtual std::vector<int> paper_scores(std::span<const Reaction> reactions) = 0;
    virtual std::vector<Observation> observe(const Experiment& experiment,
                                             std::span<const Reaction> reactions) = 0;

protected:
    ~Evaluator() = default;
};

} // namespace fernlight::lattice
