#pragma once

#include "core/progress.hpp"
#include "search/figure/system_of_roots.hpp"

namespace fernlight::search {

/// The regular generation system of a drawing, whose segments come in any order and direction, by Liao and
/// Shi's generate-and-test. Its work is bounded by a constant plus a multiple of the segments. If the drawing
/// has no such system, it fails, and says how much of it was explained.
Recovered learn_figure(std::span<const Segment> drawing, const Report& report = ignore_progress);

} // namespace fernlight::search
