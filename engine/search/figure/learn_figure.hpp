#pragma once

#include "core/progress.hpp"
#include "search/figure/system_of_roots.hpp"

namespace fernlight::search {

/// Finds the regular generation system of a drawing by Liao and Shi's generate-and-test method. The segments
/// may come in any order and direction. The work is limited to a constant plus a multiple of the number of
/// segments. If no system is found, this throws an error that says how much of the drawing was explained.
LearnedSystem learn_figure(std::span<const Segment> drawing,
                           const ProgressCallback& report = ignore_progress);

} // namespace fernlight::search
