#include "core/log.hpp"
#include "fernlight/subcommands.hpp"
#include "formats/save.hpp"
#include "scene/arrangement.hpp"
#include "scene/conversion.hpp"
#include "scene/keys.hpp"

namespace fernlight::cli {

void convert(const ConvertArguments& arguments) {
    const SceneRequest request = arguments.scene.request();
    const Source source = open_source(request.reference.file);
    const bool is_toml = extension_of(arguments.output) == ".toml";
    if (requests_whole_show(source, request) && is_toml && arguments.kind.empty()) {
        const LoadedShow loaded = load_show(source, request);
        require_not_an_input(arguments.output, without_file(loaded.files, request.reference.file));
        save_document(arguments.output, toml_from_show(loaded.show, arguments.output));
        return;
    }
    const LoadedScene loaded = load_scene(source, request);
    // A scene may be rewritten in place, but one cue must not replace its show.
    require_not_an_input(arguments.output, is_toml && !source.show
                                               ? without_file(loaded.files, request.reference.file)
                                               : loaded.files);
    PreparedScene prepared = loaded.prepared;
    if (Scene scene = prepared.scene; !arguments.kind.empty()) {
        prepared = with_location({request.reference.file}, [&] {
            scene.layers.front() = converted(scene.layers.front(), find_layer_kind(arguments.kind));
            for (const std::string& target : drop_orphaned_modulators(scene).dropped) {
                log::warning(fmt::format(
                    "the modulator of {} was removed, because the new layer kind has no such key", target));
            }
            return prepare(scene);
        });
    }
    if (is_toml) {
        save_document(arguments.output, toml_from_scene(prepared.scene));
    } else {
        save_scene(prepared, prepared.scene.settings.real(keys::scene.time), arguments.output);
    }
}

} // namespace fernlight::cli
