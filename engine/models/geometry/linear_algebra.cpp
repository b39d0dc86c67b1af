#include "models/geometry/linear_algebra.hpp"

#include <Eigen/LU>
#include <Eigen/SVD>
#include <glm/gtc/type_ptr.hpp>

#include <cmath>

namespace fernlight {
namespace {

using Vector9 = Eigen::Matrix<double, 9, 1>;

Eigen::Matrix3d to_eigen(const glm::dmat3& matrix) { return Eigen::Matrix3d(glm::value_ptr(matrix)); }

/// Returns the operator as a 9×9 matrix that acts on the nine entries.
Eigen::MatrixXd tabulate(const MatrixOperator& apply) {
    Eigen::MatrixXd table(9, 9);
    for (int entry = 0; entry < 9; ++entry) {
        glm::dmat3 unit(0);
        unit[entry / 3][entry % 3] = 1;
        const glm::dmat3 image = apply(unit);
        table.col(entry) = Vector9(glm::value_ptr(image));
    }
    return table;
}

} // namespace

double squared_norm(const glm::dmat3& matrix) { return to_eigen(matrix).squaredNorm(); }

double largest_stretch(const glm::dmat3& matrix) {
    return Eigen::JacobiSVD<Eigen::Matrix3d>(to_eigen(matrix)).singularValues()[0];
}

glm::dmat3 closest_rotation(const glm::dmat3& matrix) {
    const Eigen::JacobiSVD<Eigen::Matrix3d> parts(to_eigen(matrix),
                                                  Eigen::ComputeFullU | Eigen::ComputeFullV);
    glm::dmat3 left = glm::make_mat3(parts.matrixU().data());
    const glm::dmat3 right = glm::make_mat3(parts.matrixV().data());
    left[2] *= glm::determinant(left) * glm::determinant(right);
    return left * glm::transpose(right);
}

glm::dmat3 flat_rotation(double radians) {
    const double cosine = std::cos(radians);
    const double sine = std::sin(radians);
    return {cosine, sine, 0, -sine, cosine, 0, 0, 0, 0};
}

double spectral_radius(const MatrixOperator& apply) {
    // Gelfand's formula, by repeated squaring. Unlike an eigenvalue search, it always converges.
    Eigen::MatrixXd power = tabulate(apply);
    double log_radius = 0;
    for (int squarings = 0; squarings < 32; ++squarings) {
        const double norm = power.norm();
        if (norm == 0) {
            return 0;
        }
        log_radius += std::ldexp(std::log(norm), -squarings);
        power /= norm;
        power = power.lazyProduct(power).eval();
    }
    return std::exp(log_radius);
}

glm::dmat3 fixed_matrix(const MatrixOperator& apply, const glm::dmat3& constant) {
    const Eigen::MatrixXd system = Eigen::MatrixXd::Identity(9, 9) - tabulate(apply);
    const Vector9 solution = system.partialPivLu().solve(Vector9(glm::value_ptr(constant)));
    return glm::make_mat3(solution.data());
}

} // namespace fernlight
