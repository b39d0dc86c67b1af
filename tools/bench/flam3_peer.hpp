#pragma once

#include "models/geometry/view.hpp"
#include "platform/files.hpp"
#include "scene/attractor/attractor_model.hpp"

namespace fernlight::bench {

/// A flame that makes flam3 plot the same flat figure, in the same view and colours, with that many points.
/// Its filtering and density estimation are off, which is flam3 at its fastest.
std::string flame_of(const Figure& figure, const View& view, Size size, std::uint64_t points);

/// The seconds that `flam3-render` takes on all usable cores, as a whole process.
double time_flam3(const Path& program, const Path& flame, const Path& picture);

} // namespace fernlight::bench
