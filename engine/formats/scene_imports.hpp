#pragma once

#include "core/value.hpp"

#include <functional>

// A layer or a cue can start as a copy of another scene, and then override its keys.
namespace fernlight {

/// Returns the tree of the scene in a file. Every value in it gets the line number of `file`. `entry` may be
/// null.
using SceneFinder = std::function<Value(const Value& file, const Value* entry)>;

/// Fills each layer that says `from = "FILE"` with the keys of that scene's first layer.
Value with_imported_layers(const Value& scene, const SceneFinder& find);

/// Fills a cue that says `file = "FILE"` with that scene. Its own layers and modulators come after the
/// scene's.
Value with_imported_scene(const Value& cue, const SceneFinder& find);

} // namespace fernlight
