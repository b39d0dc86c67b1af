#include "core/encoding.hpp"
#include "core/log.hpp"
#include "core/text.hpp"
#include "fernlight/subcommands.hpp"
#include "formats/file_resolver.hpp"
#include "formats/save.hpp"
#include "platform/interrupt.hpp"
#include "scene/conversion.hpp"
#include "scene/keys.hpp"
#include "scene/morph_method.hpp"

#include <algorithm>

namespace fernlight::cli {
namespace {

/// The systems that the command names, with each file read once.
struct MorphInputs {
    std::vector<std::string> titles;
    std::vector<PreparedScene> scenes;
    std::vector<Path> protected_files; ///< The files that the output must not replace.
};

MorphInputs read_morph_inputs(const MorphArguments& arguments) {
    MorphInputs inputs;
    FileResolver resolver;
    Path extended;
    for (const std::string& file : arguments.files) {
        stop_if_interrupted();
        Reference reference = Reference::parse(file);
        reference.entry = reference.entry.empty() ? arguments.scene.entry : reference.entry;
        const Source& source = resolver.open(reference.file);
        LoadedScene loaded = load_scene(source, {reference, {}});
        // A morph may be extended in place, since the new one has all its nodes.
        const Scene& scene = loaded.prepared.scene;
        if (inputs.scenes.empty() && !source.show && scene.layers.size() == 1 && scene.modulators.empty() &&
            is_morph(scene.layers.front())) {
            extended = reference.file;
        }
        if (loaded.is_palette) {
            fail_at({reference.file},
                    "this is a palette, and a morph needs systems; use it with --set layer.1.palette=FILE");
        }
        inputs.titles.push_back(loaded.title);
        inputs.scenes.push_back(std::move(loaded.prepared));
    }
    inputs.protected_files = without_file(resolver.files(), extended);
    return inputs;
}

/// Each node's line number is set to the number of its input, so that an error can name the input file.
Layer morph_layer_of(const MorphInputs& inputs, const std::vector<std::string>& files) {
    std::vector<const LayerKind*> kinds(inputs.scenes.size());
    std::ranges::transform(inputs.scenes, kinds.begin(),
                           [](const PreparedScene& one) { return one.scene.layers.front().kind; });
    const MorphMethod& method = common_morph_method(kinds);
    Value::List nodes;
    for (std::size_t i = 0; i < files.size(); ++i) {
        for (const Value& node : with_location({files[i]}, [&] {
                 return method.nodes_from(inputs.scenes[i].scene.layers.front(), inputs.titles[i]);
             })) {
            nodes.push_back(all_on_line(node, static_cast<int>(i + 1)));
        }
    }
    return morph_layer(method, nodes);
}

} // namespace

void morph(const MorphArguments& arguments) {
    if (extension_of(arguments.output) != ".toml") {
        throw UsageError(
            located({arguments.output}, "a morph is saved as .toml; `fernlight render` makes a video of it"));
    }
    const MorphInputs inputs = read_morph_inputs(arguments);
    require_not_an_input(arguments.output, inputs.protected_files);
    Entry entry{as_utf8(Path(arguments.output).stem().string())};
    entry.scene.settings.set(keys::scene.name, entry.name);
    entry.scene.layers.push_back(morph_layer_of(inputs, arguments.files));
    const std::vector<std::string_view> differing = copy_style(entry.scene, inputs.scenes);
    LoadedScene loaded;
    try {
        loaded = load_entry({arguments.output, {entry}, {}}, 0, arguments.scene.request().overrides);
    } catch (const Error& error) {
        const auto input = static_cast<std::size_t>(error.where().line - 1);
        if (error.where().file != arguments.output || input >= arguments.files.size()) {
            throw;
        }
        fail_at({arguments.files[input]}, "{}", error.cause());
    }
    if (!differing.empty()) {
        log::warning(fmt::format("the morph has the look of its first system; others differ in {}",
                                 short_list(differing)));
    }
    require_not_an_input(arguments.output, loaded.files);
    save_document(arguments.output, toml_from_scene(loaded.prepared.scene));
}

} // namespace fernlight::cli
