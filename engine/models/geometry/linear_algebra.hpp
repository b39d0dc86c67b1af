#pragma once

#include <glm/mat3x3.hpp>

#include <functional>

namespace fernlight {

inline double trace(const glm::dmat3& matrix) { return matrix[0][0] + matrix[1][1] + matrix[2][2]; }

/// Returns the sum of the squared entries.
double squared_norm(const glm::dmat3& matrix);

/// Returns the largest singular value, which is the largest factor by which `matrix` lengthens a vector.
double largest_stretch(const glm::dmat3& matrix);

/// Returns the rotation closest to `matrix`. If `matrix` does not mirror, this is the rotation of its polar
/// decomposition.
glm::dmat3 closest_rotation(const glm::dmat3& matrix);

/// Returns a rotation about the z axis with no z terms, in the form that 2D maps use.
glm::dmat3 flat_rotation(double radians);

/// A linear function of matrices.
using MatrixOperator = std::function<glm::dmat3(const glm::dmat3&)>;

double spectral_radius(const MatrixOperator& apply);

/// Solves `X = apply(X) + constant`.
glm::dmat3 fixed_matrix(const MatrixOperator& apply, const glm::dmat3& constant);

} // namespace fernlight
