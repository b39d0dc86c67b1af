#pragma once

#include "scene/show/show.hpp"

// Changes to the order of a scene's layers and modulators, and of a show's cues. Modulators and bindings keep
// their targets.
namespace fernlight {

/// Lays the layers of `other` over those of `scene`, with their modulators.
void add_layers(Scene& scene, const Scene& other);

void duplicate_layer(Scene& scene, std::size_t index);
void swap_layers(Scene& scene, std::size_t a, std::size_t b);
/// Fails for the only one.
void remove_layer(Scene& scene, std::size_t index);
void remove_modulator(Scene& scene, std::size_t index);

void swap_cues(Show& show, std::size_t a, std::size_t b);
void remove_cue(Show& show, std::size_t index);

} // namespace fernlight
