#pragma once

#include "models/petri/net.hpp"

#include <span>

namespace fernlight::petri {

/// Returns `text_of(net)` with all the comments of `earlier`, which is the text of the net before it was
/// edited. Comments above and beside a transition stay with that transition. `origins` gives each
/// transition's earlier index, or -1 for a new one. If `origins` is empty, transitions keep their indices.
std::string text_with_comments(const Net& net, std::string_view earlier, std::span<const int> origins = {});

} // namespace fernlight::petri
