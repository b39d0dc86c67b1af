#include "formats/save.hpp"

#include "formats/fractint_ifs.hpp"
#include "formats/palette_files.hpp"
#include "formats/toml.hpp"
#include "scene/attractor/attractor_model.hpp"
#include "scene/keys.hpp"
#include "scene/scene_tree.hpp"

#include <algorithm>

namespace fernlight {
namespace {

Figure first_figure(const PreparedScene& prepared, double time, const Path& path) {
    const auto* model = dynamic_cast<const AttractorModel*>(prepared.models.front().get());
    if (model == nullptr) {
        fail_at({path.string()}, "this format cannot hold a layer of kind '{}'",
                prepared.scene.layers.front().kind->name);
    }
    return model->figure_at(prepared.scene.layers.front().settings, time);
}

} // namespace

std::string toml_from_scene(const Scene& scene) {
    std::string text = toml_from_tree(tree_from_scene(scene));
    if (text.size() > max_text_bytes) {
        fail("the scene is larger than the {} MiB that can be opened again; give it fewer nodes",
             max_text_bytes / mebibyte);
    }
    return text;
}

std::string toml_for_picture(Scene scene, double time) {
    if (time != scene.settings.real(keys::scene.time)) {
        scene.settings.set(keys::scene.time,
                           std::clamp(time, keys::scene.time.range.min, keys::scene.time.range.max));
    }
    return toml_from_scene(scene);
}

void save_scene(const PreparedScene& prepared, double time, const Path& path) {
    const std::string extension = extension_of(path);
    if (extension == ".toml") {
        write_file(path, toml_from_scene(prepared.scene));
    } else if (extension == ".ifs") {
        write_file(path, write_fractint_ifs(prepared.scene.settings.text(keys::scene.name),
                                            first_figure(prepared, time, path).system));
    } else if (extension == ".map") {
        const Palette palette = first_figure(prepared, time, path).palette;
        SrgbColors colors(gradient_samples);
        for (int i = 0; i < gradient_samples; ++i) {
            colors[i] = palette.srgb_at(i / (gradient_samples - 1.0));
        }
        write_file(path, write_fractint_map(colors));
    } else {
        throw UsageError(
            located({path.string()}, "a scene is saved as .toml, its maps as .ifs, or its palette as .map"));
    }
}

} // namespace fernlight
