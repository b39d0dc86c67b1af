#pragma once

#include "core/picture.hpp"
#include "core/progress.hpp"
#include "models/geometry/plane.hpp"
#include "platform/files.hpp"
#include "scene/scene.hpp"

namespace fernlight {

/// What was learned from a drawing or a picture.
struct LearningResult {
    Scene scene;
    Value::Table facts;
};

/// Learns an `rgs` scene that reproduces the drawing. Errors name `file`.
LearningResult learn_figure_scene(const Path& file, std::span<const Segment> drawing,
                                  const ProgressCallback& report);

/// Learns a `quadtree` scene from the picture. Errors name `file`.
LearningResult learn_picture_scene(const Path& file, const Picture8& picture, std::optional<double> tolerance,
                                   const ProgressCallback& report);

} // namespace fernlight
