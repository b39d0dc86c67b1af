#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>

#include <limits>

namespace fernlight {

/// The map `x -> linear * x + offset`. 2D figures lie in the plane z = 0, and their maps have no z terms.
struct Affine {
    glm::dmat3 linear{0};
    glm::dvec3 offset{0};

    glm::dvec3 operator()(const glm::dvec3& point) const { return linear * point + offset; }

    glm::dmat4 matrix() const {
        glm::dmat4 homogeneous(linear);
        homogeneous[3] = glm::dvec4(offset, 1);
        return homogeneous;
    }

    /// Returns the same map for coordinates that are measured from `origin` in steps of `unit`.
    Affine relative_to(const glm::dvec3& origin, double unit) const {
        return {linear, ((*this)(origin)-origin) / unit};
    }

    bool operator==(const Affine&) const = default;
};

/// Returns the map with this linear part that takes `from` to `to`.
inline Affine affine_through(const glm::dmat3& linear, const glm::dvec3& from, const glm::dvec3& to) {
    return {linear, to - linear * from};
}

/// An axis-aligned box. It is empty until it includes a point.
struct Box {
    glm::dvec3 low{std::numeric_limits<double>::infinity()};
    glm::dvec3 high{-std::numeric_limits<double>::infinity()};

    glm::dvec3 center() const { return (low + high) / 2.0; }
    glm::dvec3 half() const { return (high - low) / 2.0; }
    double radius() const { return glm::length(half()); }

    bool contains(const glm::dvec3& point) const { return glm::clamp(point, low, high) == point; }

    void include(const glm::dvec3& point) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    }

    Box grown(const glm::dvec3& margin) const { return {low - margin, high + margin}; }

    bool operator==(const Box&) const = default;
};

} // namespace fernlight
