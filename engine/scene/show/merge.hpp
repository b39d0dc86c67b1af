#pragma once

#include "scene/show/show.hpp"

// Three-way merges. `played` is `base` after faders have changed values, and `edited` is `base` after any
// edits. The result is `edited` with the played values. Where both changed a value, the played one wins.
namespace fernlight {

Layer with_played_values(Layer edited, const Layer& base, const Layer& played);
Show with_played_values(Show edited, const Show& base, const Show& played);

/// Merges only the tempo, which belongs to the performance and so carries over to any other document.
Show with_played_tempo(Show other, const Show& base, const Show& played);

} // namespace fernlight
