#include "formats/save.hpp"

#include "core/log.hpp"
#include "formats/flame/flame_file.hpp"
#include "formats/fractint_ifs.hpp"
#include "formats/named_files.hpp"
#include "formats/palette_files.hpp"
#include "formats/pnml.hpp"
#include "formats/svg_writer.hpp"
#include "formats/toml.hpp"
#include "scene/attractor/attractor_model.hpp"
#include "scene/attractor/ifs_layer.hpp"
#include "scene/conversion.hpp"
#include "scene/keys.hpp"
#include "scene/lines/rgs_layer.hpp"
#include "scene/palette_value.hpp"
#include "scene/petri/net_value.hpp"
#include "scene/scene_tree.hpp"
#include "scene/show/show_tree.hpp"

#include <algorithm>

namespace fernlight {
namespace {

/// The model of the first layer, which must be of this type.
template <typename Wanted>
const Wanted& first_model(const PreparedScene& prepared, const Path& path) {
    const auto* model = dynamic_cast<const Wanted*>(prepared.models.front().get());
    if (model == nullptr) {
        fail_at({path.string()}, "this format cannot hold a layer of kind '{}'",
                prepared.scene.layers.front().kind->name);
    }
    return *model;
}

Ifs maps_of(PreparedScene prepared, double time, const Path& path) {
    if (Scene scene = prepared.scene; scene.layers.front().kind == &rgs_kind()) {
        scene = {scene.settings, {converted(scene.layers.front(), ifs_kind())}};
        prepared = prepare(scene);
    }
    const Figure figure =
        first_model<AttractorModel>(prepared, path).figure_at(prepared.scene.layers.front().settings, time);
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
    if (const auto* lines = dynamic_cast<const LineModel*>(prepared.models.front().get())) {
        return lines->inks_at(layer.settings, time).palette;
    }
    const auto* model = dynamic_cast<const ChaosModel*>(prepared.models.front().get());
    return model != nullptr
               ? model->figure_at(layer.settings, time).palette
               : palette_from_value(layer.settings.get(find_parameter(layer.kind->tables, "palette")));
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
        write_file(path, write_fractint_ifs(name, maps_of(prepared, time, path)));
    } else if (extension == ".flame" || extension == ".flam3") {
        first_model<AttractorModel>(prepared, path);
        write_file(path, blaming({path.string()}, [&] { return write_flame(prepared, time); }));
    } else if (extension == ".svg") {
        write_file(path, blaming({path.string()}, [&] { return write_svg(prepared, time, {1920, 1080}); }));
    } else if (extension == ".pnml" || extension == ".xml") {
        const auto& holder = first_model<NetHolder>(prepared, path);
        write_file(path, write_pnml(name, {holder.net(), holder.initial_marking(first, time)},
                                    holder.variables_at(first, time)));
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
