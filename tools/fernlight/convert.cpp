#include "fernlight/subcommands.hpp"
#include "formats/save.hpp"
#include "scene/conversion.hpp"
#include "scene/keys.hpp"

namespace fernlight::cli {

void convert(const ConvertArguments& arguments) {
    const SceneRequest request = arguments.scene.request();
    PreparedScene prepared = load_scene(request).prepared;
    if (Scene scene = prepared.scene; !arguments.kind.empty()) {
        prepared = blaming({request.reference.file}, [&] {
            scene.layers.front() = converted(scene.layers.front(), find_layer_kind(arguments.kind));
            return prepare(scene);
        });
    }
    save_scene(prepared, prepared.scene.settings.real(keys::scene.time), arguments.output);
}

} // namespace fernlight::cli
