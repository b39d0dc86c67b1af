#include "formats/load.hpp"

#include "core/encoding.hpp"
#include "core/log.hpp"
#include "core/text.hpp"
#include "formats/file_resolver.hpp"
#include "formats/toml.hpp"
#include "scene/keys.hpp"
#include "scene/scene_tree.hpp"
#include "scene/show/show_tree.hpp"

#include <algorithm>

namespace fernlight {
namespace {

struct Override {
    std::string path;
    Value value;

    Location where() const { return {fmt::format("--set {}", excerpt(path))}; }
};

Override override_from(std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) {
        throw UsageError(fmt::format("--set takes key=value, as in layer.1.opacity=0.5, but got '{}'",
                                     excerpt(assignment)));
    }
    const std::string_view text = trim(assignment.substr(equals + 1));
    const Value value = value_from_toml(text);
    return {std::string(trim(assignment.substr(0, equals))), value.is_null() ? Value(text) : value};
}

void inline_named_files(Scene& scene, FileResolver& resolver) { resolver.inline_files(scene); }

void inline_named_files(Show& show, FileResolver& resolver) {
    for (Cue& cue : show.cues) {
        if (cue.usable()) {
            edit_scene_of(cue, [&](Scene& scene) { resolver.inline_files(scene); });
        }
    }
}

template <typename Document>
Document with_overrides(Document document, std::span<const std::string> assignments, FileResolver& resolver) {
    std::vector<std::string> paths;
    for (const std::string& assignment : assignments) {
        const Override one = override_from(assignment);
        try {
            set_by_path(document, one.path, one.value);
            inline_named_files(document, resolver);
        } catch (const Error& error) {
            throw Error(one.where(), error.where().file.empty() ? error.cause() : error.what());
        }
        paths.push_back(one.path);
    }
    balance_probabilities(document, paths);
    return document;
}

/// Returns the `--set` option that caused `error`, or nothing if the scene has that error without any
/// overrides. `scene_with` returns the scene with the given overrides applied.
std::optional<Location>
override_that_caused(const Error& error, std::span<const std::string> assignments,
                     const std::function<Scene(std::span<const std::string>)>& scene_with) {
    for (std::size_t count = assignments.size(); count > 0; --count) {
        try {
            prepare(scene_with(assignments.first(count - 1)));
        } catch (const Error& earlier) {
            if (earlier.cause() == error.cause()) {
                continue;
            }
        }
        return override_from(assignments[count - 1]).where();
    }
    return std::nullopt;
}

std::vector<Path> files_of(const Source& source, const FileResolver& resolver) {
    std::vector<Path> files = source.files;
    std::ranges::copy_if(resolver.files(), std::back_inserter(files),
                         [&](const Path& file) { return std::ranges::count(source.files, file) == 0; });
    return files;
}

} // namespace

LoadedScene load_entry(const Source& source, std::size_t index, const std::vector<std::string>& overrides) {
    const Entry& entry = source.entries[index];
    if (entry.error) {
        throw Error(*entry.error);
    }
    FileResolver resolver;
    const auto scene_with = [&](std::span<const std::string> applied) {
        return with_overrides(entry.completed(), applied, resolver);
    };
    Scene scene = scene_with(overrides);
    try {
        return {prepare(std::move(scene)), entry.name, files_of(source, resolver), entry.warnings,
                !entry.palette.is_null()};
    } catch (const Error& error) {
        if (const std::optional<Location> option = override_that_caused(error, overrides, scene_with)) {
            throw InapplicableOverride(*option, error.cause());
        }
        throw error.within({source.name});
    }
}

LoadedScene load_scene(const SceneRequest& request) {
    return load_scene(open_source(request.reference.file), request);
}

LoadedScene load_scene(const Source& source, const SceneRequest& request) {
    const std::size_t index = source.find(request.reference.entry);
    try {
        LoadedScene loaded = load_entry(source, index, request.overrides);
        if (index > 0 && request.reference.entry.empty()) {
            log::info(located({source.name},
                              fmt::format("using entry {}, '{}', which is the first that draws something",
                                          index + 1, excerpt(loaded.title))));
        }
        for (const Error& warning : loaded.warnings) {
            log::warning(warning.what());
        }
        return loaded;
    } catch (const Error& error) {
        if (source.entries.size() == 1 || error.where().file != source.name) {
            throw;
        }
        fail_at(error.where(),
                "in '{}', {} (`fernlight info` lists the file's {} entries, and --entry picks one)",
                excerpt(source.entries[index].name), error.cause(), source.entries.size());
    }
}

LoadedShow as_show(LoadedScene loaded) {
    Show show = Show::of_scene(loaded.prepared.scene);
    return {std::move(show),  {std::move(loaded.prepared)}, loaded.title, loaded.files, loaded.warnings,
            loaded.is_palette};
}

bool requests_whole_show(const Source& source, const SceneRequest& request) {
    return source.show && request.reference.entry.empty();
}

LoadedShow load_show(const SceneRequest& request) {
    return load_show(open_source(request.reference.file), request);
}

LoadedShow load_show(const Source& source, const SceneRequest& request) {
    if (!source.show || !requests_whole_show(source, request)) {
        return as_show(load_scene(source, request));
    }
    FileResolver resolver;
    LoadedShow loaded{.show = with_overrides(*source.show, request.overrides, resolver)};
    loaded.files = files_of(source, resolver);
    const std::string& name = loaded.show.settings.text(keys::scene.name);
    loaded.title = name.empty() ? as_utf8(Path(source.name).stem().string()) : name;
    for (Cue& cue : loaded.show.cues) {
        const std::size_t index = loaded.prepared.size();
        PreparedScene& prepared = loaded.prepared.emplace_back();
        try {
            prepared = cue.usable() ? prepare(*cue.scene) : PreparedScene();
        } catch (const Error& error) {
            const std::optional<Location> option =
                override_that_caused(error, request.overrides, [&](std::span<const std::string> applied) {
                    return *with_overrides(*source.show, applied, resolver).cues[index].scene;
                });
            cue.as_written = source.show->cues[index].as_written; // Applying an override cleared it.
            cue.problem =
                option ? Error(*option, error.cause()) : error.within({source.name, cue.as_written.line()});
        }
        if (cue.problem) {
            cue.scene = nullptr;
            loaded.warnings.emplace_back(
                cue.problem->where(),
                fmt::format("cue {} is skipped: {}", loaded.prepared.size(), cue.problem->cause()));
            log::warning(loaded.warnings.back().what());
        } else {
            cue.as_written = {};
        }
    }
    if (loaded.warnings.size() == loaded.show.cues.size()) {
        fail_at(loaded.warnings.front().where(), "no cue can be played; {}", loaded.warnings.front().cause());
    }
    return loaded;
}

} // namespace fernlight
