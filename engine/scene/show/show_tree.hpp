#pragma once

#include "scene/show/show.hpp"

// Converts between a show and the tree of keys that show files and `--set` use.
namespace fernlight {

/// Whether a file's tree holds cues.
bool is_show_tree(const Value& tree);

/// `read_scene` is given each cue's table without the keys of `keys::cue`. An error that it throws becomes
/// that cue's `problem`, located in `file`. Every cue keeps its original table, since preparing it may still
/// fail.
Show show_from_tree(const Value& tree, const std::string& file,
                    const std::function<Scene(const Value&)>& read_scene);

/// For a lone scene, returns the scene's tree.
Value tree_from_show(const Show& show);

/// Sets a key of the show; of one cue, as `cue.2.bars` or `cue.2.layer.1.opacity`; or else of every cue that
/// has it. `seed` goes to both the show and its cues.
void set_by_path(Show& show, std::string_view path, const Value& value);

/// Calls the function for scenes on each cue.
void balance_probabilities(Show& show, const std::vector<std::string>& paths);

/// Splits `cue.2.rest` into that cue's index and the rest; absent for any other path. Throws if there is no
/// such cue, or if the cue is broken.
std::optional<std::pair<std::size_t, std::string_view>> split_cue_path(const Show& show,
                                                                       std::string_view path);

} // namespace fernlight
