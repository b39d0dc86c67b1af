#pragma once

#include "scene/show/show.hpp"

// Layers, modulators and bindings have no IDs, so those of two versions of a document are matched by their
// contents.
namespace fernlight {

/// For each item of the later version, its index in the earlier one; absent if it is new.
using ItemMatches = std::vector<std::optional<std::size_t>>;

ItemMatches match_layers(const Scene& earlier, const Scene& later);
ItemMatches match_modulators(const Scene& earlier, const Scene& later);
ItemMatches match_bindings(const Show& earlier, const Show& later);

} // namespace fernlight
