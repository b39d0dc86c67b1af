#include "models/geometry/extent.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace fernlight {
namespace {

double distance_from_axis(const glm::dvec3& point, const glm::dvec3& pivot) {
    return glm::length(glm::dvec2(point.x - pivot.x, point.z - pivot.z));
}

/// Approximates the centre of the smallest vertical cylinder around the points, by taking ever shorter steps
/// toward the farthest point (Bădoiu and Clarkson).
glm::dvec3 tightest_pivot(std::vector<glm::dvec3> points, const Box& box) {
    glm::dvec3 pivot = box.center();
    const double inner = 0.6 * std::min(box.half().x, box.half().z);
    std::erase_if(points, [&](const glm::dvec3& point) { return distance_from_axis(point, pivot) < inner; });
    for (int step = 0; step < 24 && inner > 0 && !points.empty(); ++step) {
        const glm::dvec3 furthest = std::ranges::max(
            points, {}, [&](const glm::dvec3& point) { return distance_from_axis(point, pivot); });
        pivot += (furthest - pivot) * glm::dvec3(1, 0, 1) / (step + 8.0);
    }
    return pivot;
}

} // namespace

Extent extent_of(std::span<const glm::dvec3> points, const Box& box) {
    std::vector<glm::dvec3> inside;
    std::ranges::copy_if(points, std::back_inserter(inside),
                         [&](const glm::dvec3& point) { return box.contains(point); });
    Extent extent{box, tightest_pivot(inside, box)};
    const double height = box.high.y - box.low.y;
    for (const glm::dvec3& point : inside) {
        const double share = height > 0 ? (point.y - box.low.y) / height : 0;
        double& ring_radius = extent.radii[std::lround(share * (Extent::levels - 1))];
        ring_radius = std::max(ring_radius, distance_from_axis(point, extent.pivot));
        extent.reach = std::max(extent.reach, glm::distance(point, extent.pivot));
    }
    return extent;
}

Extent moved(Extent extent, double enlargement, const glm::dvec3& shift) {
    for (glm::dvec3* point : {&extent.box.low, &extent.box.high, &extent.pivot}) {
        *point = *point * enlargement + shift;
    }
    extent.reach *= enlargement;
    for (double& ring_radius : extent.radii) {
        ring_radius *= enlargement;
    }
    return extent;
}

Extent extent_between(const Extent& a, const Extent& b, double amount) {
    Extent between{{glm::mix(a.box.low, b.box.low, amount), glm::mix(a.box.high, b.box.high, amount)},
                   glm::mix(a.pivot, b.pivot, amount),
                   glm::mix(a.reach, b.reach, amount)};
    std::ranges::transform(a.radii, b.radii, between.radii.begin(),
                           [&](double from, double to) { return glm::mix(from, to, amount); });
    return between;
}

} // namespace fernlight
