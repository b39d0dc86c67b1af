#include "formats/file_resolver.hpp"

#include "core/encoding.hpp"
#include "formats/cue_paths.hpp"
#include "formats/gallery.hpp"
#include "formats/scene_imports.hpp"
#include "formats/toml.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/keys.hpp"
#include "scene/scene_tree.hpp"
#include "scene/show/show_tree.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {
namespace {

/// Enough for a scene, a morph that it names, and the systems that the morph names. The limit also stops
/// circular references.
constexpr int max_file_depth = 3;

constexpr std::string_view palette_sample = "whirlpool";

Entry entry_of(Scene scene, std::string_view untitled) {
    const std::string name = scene.settings.text(keys::scene.name);
    return {name.empty() ? as_utf8(untitled) : name, std::string(scene.layers.front().kind->name),
            std::move(scene)};
}

Entry entry_of(const Cue& cue) {
    return cue.usable() ? entry_of(*cue.scene, cue.title())
                        : Entry{.name = cue.title(), .kind = "cue", .error = cue.problem};
}

} // namespace

const Source& FileResolver::open(const std::string& file, const std::optional<Path>& folder) {
    const Path path = folder_holding(file, folder.value_or(Path())) / file;
    const std::optional<std::string_view> bundled =
        folder && is_file(path) ? std::nullopt : gallery_text(file);
    Source source{bundled ? file : path.string(), {}, {}};
    if (const auto known = opened_.find(source.name); known != opened_.end()) {
        return known->second;
    }
    if (const auto known = unreadable_.find(source.name); known != unreadable_.end()) {
        throw Error(known->second);
    }
    if (!bundled) {
        record_file(path);
    }
    if (depth_ >= max_file_depth) {
        fail("files name each other more than {} deep, or in a circle", max_file_depth);
    }
    const int outer_depth = depth_++;
    try {
        if (bundled) {
            read_document(source, tree_from_toml(*bundled), file, std::nullopt);
            complete_entries(source, std::nullopt);
        } else {
            read_file_into(source, path);
        }
    } catch (const Error& error) {
        depth_ = outer_depth; // A show continues to load after a cue fails.
        throw error.within({source.name});
    }
    depth_ = outer_depth;
    source.files = files_;
    Source& kept = opened_[source.name];
    return kept = std::move(source);
}

Path FileResolver::folder_holding(const std::string& file, const Path& folder) const {
    const auto link = link_folders_.find(folder);
    return link != link_folders_.end() && !is_file(folder / file) && is_file(link->second / file)
               ? link->second
               : folder;
}

void FileResolver::record_file(const Path& path) {
    if (std::ranges::find(files_, path) == files_.end()) {
        files_.push_back(path);
    }
}

void FileResolver::read_file_into(Source& source, const Path& path) {
    Value tree;
    try {
        if (const std::optional<std::string> text = read_own_document(path)) {
            tree = tree_from_toml(*text);
        } else {
            source.entries = read_foreign_entries(path);
        }
    } catch (const Error& error) {
        unreadable_.emplace(source.name, error.within({source.name}));
        throw;
    }
    const Path folder = folder_of_document(path);
    if (!tree.is_null()) {
        if (folder != path.parent_path()) {
            link_folders_.emplace(folder, path.parent_path());
        }
        read_document(source, tree, path.stem().string(), folder);
    }
    complete_entries(source, folder);
}

void FileResolver::read_document(Source& source, const Value& tree, const std::string& untitled,
                                 const std::optional<Path>& folder) {
    const SceneFinder find = [&](const Value& file, const Value* entry) {
        return resolve_reference(file, entry, folder, [](const Entry& found) {
            Scene scene = found.completed();
            scene.settings.set(keys::scene.name, found.name);
            return tree_from_scene(scene);
        });
    };
    if (!is_show_tree(tree)) {
        source.entries = {entry_of(scene_from_tree(with_imported_layers(tree, find)), untitled)};
        return;
    }
    depth_ -= std::exchange(has_read_show_, true) ? 0 : 1; // A show's cues may nest as deep as any scene.
    Show show = show_from_tree(tree, source.name, [&](const Value& cue) {
        Scene scene = scene_from_tree(with_imported_scene(with_imported_layers(cue, find), find));
        inline_files(scene, folder);
        return scene;
    });
    for (Cue& cue : show.cues) {
        source.entries.push_back(entry_of(cue));
        cue.as_written = with_anchored_paths(cue.as_written, [&](const std::string& file) {
            Path holder = folder_holding(file, folder.value_or(Path()));
            record_file(holder / file); // A cue that failed early has not tried all its files.
            return holder;
        });
    }
    source.show = std::move(show);
}

void FileResolver::complete_entries(Source& source, const std::optional<Path>& folder) {
    for (Entry& entry : source.entries) {
        for (Error& warning : entry.warnings) {
            warning = warning.within({source.name});
        }
        if (entry.error) {
            entry.error = entry.error->within({source.name});
        } else if (entry.palette.is_null()) {
            inline_files(entry.scene, folder);
        } else {
            static const Scene sample =
                scene_from_tree(tree_from_toml(gallery_text(palette_sample).value_or("")));
            entry.scene = sample;
            entry.scene.settings.reset(keys::scene.description);
            entry.scene.settings.set(keys::scene.name, entry.name);
            entry.scene.layers.front().settings.set(keys::ifs.palette, entry.palette);
        }
    }
}

} // namespace fernlight
