#include "formats/save.hpp"

#include "core/log.hpp"
#include "formats/cue_paths.hpp"
#include "formats/flame/flame_file.hpp"
#include "formats/fractint_ifs.hpp"
#include "formats/palette_files.hpp"
#include "formats/pnml.hpp"
#include "formats/svg_writer.hpp"
#include "formats/toml.hpp"
#include "scene/attractor/ifs_layer.hpp"
#include "scene/chaos_model.hpp"
#include "scene/conversion.hpp"
#include "scene/keys.hpp"
#include "scene/palette_value.hpp"
#include "scene/petri/net_value.hpp"
#include "scene/scene_tree.hpp"
#include "scene/show/show_tree.hpp"

#include <algorithm>

namespace fernlight {
namespace {

[[noreturn]] void fail_on_kind(const PreparedScene& prepared, const Path& path) {
    fail_at({path.string()}, "this format cannot hold a layer of kind '{}'",
            prepared.scene.layers.front().kind->name);
}

/// The figure of the first layer, which is converted to an `ifs` layer if it is not an attractor.
Figure first_attractor(const PreparedScene& prepared, double time, const Path& path) {
    const Layer& layer = prepared.scene.layers.front();
    if (const ChaosModel* attractor = prepared.models.front()->as_attractor()) {
        return attractor->figure_at(layer.settings, time);
    }
    if (layer.kind->to_ifs == nullptr) {
        fail_on_kind(prepared, path);
    }
    return first_attractor(prepare({prepared.scene.settings, {converted(layer, ifs_kind())}}), time, path);
}

Ifs first_system(const PreparedScene& prepared, double time, const Path& path) {
    const Figure figure = first_attractor(prepared, time, path);
    if (figure.restriction) {
        log::warning(located({path.string()}, "this format holds the maps, but not their language"));
    }
    if (figure.flame_state) {
        fail_at({path.string()}, "this format cannot hold a flame; save it as .flame or .toml");
    }
    return figure.system;
}

Palette first_palette(const PreparedScene& prepared, double time) {
    const Layer& layer = prepared.scene.layers.front();
    if (std::optional<Palette> shown = prepared.models.front()->shown_palette(layer.settings, time)) {
        return std::move(*shown);
    }
    return palette_from_value(layer.settings.get(find_parameter(layer.kind->tables, "palette")));
}

} // namespace

std::string toml_from_scene(const Scene& scene) { return toml_from_show(Show::of_scene(scene)); }

std::string toml_from_show(const Show& show, const Path& destination) {
    Show moved = show;
    for (Cue& cue : moved.cues) {
        if (!cue.usable() && !destination.empty()) {
            cue.as_written = with_paths_for(cue.as_written, destination);
        }
    }
    return toml_from_tree(tree_from_show(moved));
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
    const std::string& name = prepared.scene.settings.text(keys::scene.name);
    const Settings& first = prepared.scene.layers.front().settings;
    if (extension == ".toml") {
        write_file(path, toml_from_scene(prepared.scene));
    } else if (extension == ".ifs") {
        write_file(path, write_fractint_ifs(name, first_system(prepared, time, path)));
    } else if (extension == ".flame" || extension == ".flam3") {
        write_file(path, with_location({path.string()}, [&] { return write_flame(prepared, time); }));
    } else if (extension == ".svg") {
        write_file(path,
                   with_location({path.string()}, [&] { return write_svg(prepared, time, {1920, 1080}); }));
    } else if (extension == ".pnml" || extension == ".xml") {
        const NetSource* source = prepared.models.front()->as_net();
        if (source == nullptr) {
            fail_on_kind(prepared, path);
        }
        write_file(path, write_pnml(name, {source->net(), source->initial_marking(first, time)},
                                    source->variables_at(first, time)));
    } else if (extension == ".map") {
        const Palette palette = first_palette(prepared, time);
        SrgbColors colors(gradient_samples);
        for (int i = 0; i < gradient_samples; ++i) {
            colors[i] = palette.srgb_at(i / (gradient_samples - 1.0));
        }
        write_file(path, write_fractint_map(colors));
    } else {
        throw UsageError(located({path.string()},
                                 "a scene is saved as .toml, its maps as .ifs or .flame, its net as "
                                 ".pnml, its lines as .svg, or its palette as .map"));
    }
}

} // namespace fernlight
