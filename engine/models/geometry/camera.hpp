#pragma once

#include "models/geometry/extent.hpp"
#include "models/geometry/view.hpp"

namespace fernlight {

/// Orbits the pivot of a figure, and projects the figure onto a plane through that pivot. A `View` then
/// selects a part of the plane. The default camera looks straight at the xy plane, as 2D figures need.
struct Camera {
    double yaw = 0;         ///< Radians about the vertical axis.
    double pitch = 0;       ///< Radians above the horizon.
    double perspective = 0; ///< The figure's reach divided by the camera's distance; 0 is orthographic.

    /// Returns the rotation to axes that point right, up and toward the viewer.
    glm::dmat3 eye_from_world() const;

    /// Returns the projection to homogeneous coordinates in the plane. z holds the depth, from -1 at the
    /// figure's front to 1 at its back.
    glm::dmat4 plane_from_world(const Extent& extent) const;

    /// Returns a view that contains the whole figure. If `is_3d`, it does so for every yaw.
    View framing(const Extent& extent, bool is_3d, double aspect) const;
};

} // namespace fernlight
