#pragma once

#include "models/geometry/view.hpp"
#include "platform/files.hpp"
#include "scene/attractor/attractor_model.hpp"

namespace fernlight::bench {

/// Returns a flame file that makes flam3 plot the same 2D figure, with the same view, colours and number of
/// points. Filtering and density estimation are off, so that flam3 runs at its fastest.
std::string flame_of(const Figure& figure, const View& view, Size size, std::uint64_t points);

/// Returns the seconds that the whole `flam3-render` process takes on all usable cores.
double time_flam3(const Path& program, const Path& flame, const Path& picture);

} // namespace fernlight::bench
