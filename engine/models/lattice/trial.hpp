#pragma once

#include "models/lattice/ground.hpp"
#include "models/lattice/reaction.hpp"

#include <span>

// How a search asks about reactions, and what it is told.
namespace fernlight::lattice {

/// The paper's fitness looks at this lattice after this many steps, in this many colours.
inline constexpr int paper_side = 40;
inline constexpr int paper_steps = 100;
inline constexpr int paper_colors = 128;

struct Look {
    int step = 0;
    int since = 0; ///< The step of this look or of an earlier one, which `Measures::change` is taken from.
};

/// A run that each reaction is put through.
struct Trial {
    Ground ground;
    int margin = 1;          ///< Cells this near the edge or the frame are not looked at.
    std::vector<Look> looks; ///< In order.
    /// A picture with a value for each cell and a mean of 0, to compare with; or none.
    std::vector<float> target;
};

/// Means over the cells that are looked at, with concentrations as shares of b. Squares and products of
/// slopes are summed over the three concentrations. Slopes are central differences.
struct Measures {
    glm::dvec3 variance{0};
    glm::dvec3 likeness{0}; ///< The covariance with the target.
    double change = 0;      ///< The squared distance from the earlier step.
    double steepness = 0;   ///< The length of the gradient.
    double slope = 0;       ///< Its square.
    double bend = 0;        ///< The square of the Laplacian.
    double curvature = 0;   ///< The size of the Hessian's determinant, which is 0 for straight stripes.
    double radial = 0;      ///< The square of d/dr.
    /// (d/dr)^2, d/dr d/dangle and (d/dangle)^2, each over r, so that every ring counts alike.
    glm::dvec3 polar{0};
};

/// One for each look.
using Observation = std::vector<Measures>;

/// Runs many lattices at once.
class Evaluator {
public:
    /// The paper's four-valued fitness.
    virtual std::vector<int> paper_scores(std::span<const Reaction> reactions) = 0;
    virtual std::vector<Observation> observe(const Trial& trial, std::span<const Reaction> reactions) = 0;

protected:
    ~Evaluator() = default;
};

} // namespace fernlight::lattice
