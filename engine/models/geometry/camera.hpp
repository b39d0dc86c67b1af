#pragma once

#include "models/geometry/extent.hpp"
#include "models/geometry/view.hpp"

namespace fernlight {

/// Circles the pivot of a figure, and projects it on a plane through that pivot. A `View` then picks a part
/// of the plane. The default looks straight at the xy plane, as flat figures need.
struct Camera {
    double yaw = 0;         ///< Radians about the upright axis.
    double pitch = 0;       ///< Radians above the horizon.
    double perspective = 0; ///< The figure's reach over the camera's distance: 0 is orthographic.

    /// To axes that point right, up and at the viewer.
    glm::dmat3 eye_from_world() const;

    /// To homogeneous plane coordinates. z is left as the depth, from -1 at the figure's front to 1 at its
    /// back.
    glm::dmat4 plane_from_world(const Extent& extent) const;

    /// The view that holds the whole figure, however the camera circles it if `is_3d`.
    View framing(const Extent& extent, bool is_3d, double aspect) const;
};

} // namespace fernlight
