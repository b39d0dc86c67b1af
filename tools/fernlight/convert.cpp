#include "fernlight/subcommands.hpp"
#include "formats/save.hpp"
#include "scene/keys.hpp"

namespace fernlight::cli {

void convert(const ConvertArguments& arguments) {
    const PreparedScene prepared = load_scene(arguments.scene.request()).prepared;
    save_scene(prepared, prepared.scene.settings.real(keys::scene.time), arguments.output);
}

} // namespace fernlight::cli
