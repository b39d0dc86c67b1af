#include "formats/load.hpp"

#include "core/log.hpp"
#include "core/text.hpp"
#include "formats/toml.hpp"
#include "scene/scene_tree.hpp"

#include <algorithm>

namespace fernlight {
namespace {

void apply_override(Scene& scene, std::string_view assignment, std::vector<Path>& files) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) {
        throw UsageError(fmt::format("--set takes key=value, as in layer.1.opacity=0.5, but got '{}'",
                                     excerpt(assignment)));
    }
    const std::string_view path = trim(assignment.substr(0, equals));
    const std::string_view text = trim(assignment.substr(equals + 1));
    blaming({fmt::format("--set {}", excerpt(path))}, [&] {
        const Value value = value_from_toml(text);
        set_by_path(scene, path, value.is_null() ? Value(text) : value);
        std::ranges::move(read_in_files(scene, {}), std::back_inserter(files));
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

} // namespace fernlight
