#pragma once

#include "scene/show/show.hpp"

// Reorders and removes a scene's layers, nodes and modulators, and a show's cues. Modulators and bindings
// keep pointing at their targets, and are removed with them.
namespace fernlight {

/// A record of the changes to a scene's lists, used to update the show's bindings.
struct Rearrangement {
    struct Move {
        std::string list; ///< The list's path, such as `layer` or `layer.2.nodes`.
        std::size_t from = 0;
        std::optional<std::size_t> to; ///< The item that it swapped places with. Absent if it was removed.
        std::string new_list;          ///< If set, the whole list has moved to this path instead.
    };

    std::vector<Move> moves;
    std::vector<std::string> dropped; ///< The targets of the modulators that were removed.
};

/// Adds the layers of `other`, and their modulators, on top of those of `scene`.
void add_layers(Scene& scene, const Scene& other);
void duplicate_layer(Scene& scene, std::size_t index);
Rearrangement swap_layers(Scene& scene, std::size_t a, std::size_t b);
/// Throws if it is the only layer.
Rearrangement remove_layer(Scene& scene, std::size_t index);
Rearrangement remove_modulator(Scene& scene, std::size_t index);

/// Updates the modulators after the caller has made `move` in the scene.
Rearrangement follow_move(Scene& scene, const Rearrangement::Move& move);

/// Updates the modulators after the caller has removed a map from a layer, or from `node` if the layer is a
/// morph.
Rearrangement follow_removed_map(Scene& scene, std::size_t layer, std::size_t node, std::size_t map);

/// Updates the modulators after a layer's system has become the first node of a morph.
Rearrangement follow_into_first_node(Scene& scene, std::size_t layer);

/// Removes the modulators whose targets no longer exist, and records them in `done`.
Rearrangement drop_orphaned_modulators(Scene& scene, Rearrangement done = {});

/// Updates the bindings after changes to one cue's scene. Returns the targets of the bindings that it
/// removes.
std::vector<std::string> follow_moves(Show& show, std::size_t cue, const Rearrangement& done);

void swap_cues(Show& show, std::size_t a, std::size_t b);
/// Returns the targets of the bindings that are removed with the cue.
std::vector<std::string> remove_cue(Show& show, std::size_t index);

} // namespace fernlight
