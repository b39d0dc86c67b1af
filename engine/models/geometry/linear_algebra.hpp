#pragma once

#include <glm/mat3x3.hpp>

#include <functional>

namespace fernlight {

inline double trace(const glm::dmat3& matrix) { return matrix[0][0] + matrix[1][1] + matrix[2][2]; }

/// The sum of the squared entries.
double squared_norm(const glm::dmat3& matrix);

/// The most that `matrix` lengthens any vector: its largest singular value.
double largest_stretch(const glm::dmat3& matrix);

/// The rotation closest to `matrix`: that of its polar decomposition, if it does not mirror.
glm::dmat3 closest_rotation(const glm::dmat3& matrix);

/// A turn about the z axis with no z terms, as flat maps have it.
glm::dmat3 flat_rotation(double radians);

/// A linear function of matrices.
using MatrixOperator = std::function<glm::dmat3(const glm::dmat3&)>;

double spectral_radius(const MatrixOperator& apply);

/// Solves `X = apply(X) + constant`.
glm::dmat3 fixed_matrix(const MatrixOperator& apply, const glm::dmat3& constant);

} // namespace fernlight
