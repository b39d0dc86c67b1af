#include "formats/load.hpp"

#include "core/encoding.hpp"
#include "core/log.hpp"
#include "core/text.hpp"
#include "formats/toml.hpp"
#include "scene/keys.hpp"
#include "scene/scene_tree.hpp"
#include "scene/show/show_tree.hpp"

#include <algorithm>

namespace fernlight {
namespace {

void read_in_named_files(Scene& scene, std::vector<Path>& files) {
    std::ranges::move(read_in_files(scene, {}), std::back_inserter(files));
}

void read_in_named_files(Show& show, std::vector<Path>& files) {
    for (Cue& cue : show.cues) {
        if (cue.usable()) {
            edit_scene_of(cue, [&](Scene& scene) { read_in_named_files(scene, files); });
        }
    }
}

template <typename Document>
void apply_override(Document& document, std::string_view assignment, std::vector<Path>& files) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) {
        throw UsageError(fmt::format("--set takes key=value, as in layer.1.opacity=0.5, but got '{}'",
                                     excerpt(assignment)));
    }
    const std::string_view path = trim(assignment.substr(0, equals));
    const std::string_view text = trim(assignment.substr(equals + 1));
    blaming({fmt::format("--set {}", excerpt(path))}, [&] {
        const Value value = value_from_toml(text);
        set_by_path(document, path, value.is_null() ? Value(text) : value);
        read_in_named_files(document, files);
    });
}

} // namespace

LoadedScene load_entry(const Source& source, std::size_t index, const std::vector<std::string>& overrides) {
    const Entry& entry = source.entries[index];
    if (entry.error) {
        throw Error(*entry.error);
    }
    LoadedScene loaded{{}, entry.name, source.files, entry.warnings, !entry.palette.is_null()};
    Scene scene = entry.scene;
    for (const std::string& assignment : overrides) {
        apply_override(scene, assignment, loaded.files);
    }
    loaded.prepared = blaming({source.name}, [&] { return prepare(std::move(scene)); });
    return loaded;
}

LoadedScene load_scene(const SceneRequest& request) {
    return load_scene(open_source(request.reference.file), request);
}

LoadedScene load_scene(const Source& source, const SceneRequest& request) {
    const std::size_t index = source.find(request.reference.entry);
    try {
        LoadedScene loaded = load_entry(source, index, request.overrides);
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

bool names_show(const Source& source, const SceneRequest& request) {
    return source.show && request.reference.entry.empty();
}

LoadedShow load_show(const SceneRequest& request) {
    return load_show(open_source(request.reference.file), request);
}

LoadedShow load_show(const Source& source, const SceneRequest& request) {
    if (!source.show || !names_show(source, request)) {
        return as_show(load_scene(source, request));
    }
    LoadedShow loaded{.show = *source.show, .files = source.files};
    for (const std::string& assignment : request.overrides) {
        apply_override(loaded.show, assignment, loaded.files);
    }
    const std::string& name = loaded.show.settings.text(keys::scene.name);
    loaded.title = name.empty() ? as_utf8(Path(source.name).stem().string()) : name;
    for (Cue& cue : loaded.show.cues) {
        PreparedScene& prepared = loaded.prepared.emplace_back();
        try {
            prepared = cue.usable() ? prepare(*cue.scene) : PreparedScene();
        } catch (const Error& error) {
            cue.problem = error.within({source.name, cue.as_written.line()});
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
