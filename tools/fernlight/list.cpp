#include "fernlight/key_reference.hpp"
#include "fernlight/subcommands.hpp"
#include "formats/gallery.hpp"
#include "formats/json.hpp"
#include "models/palette/bundled.hpp"
#include "scene/keys.hpp"

namespace fernlight::cli {
namespace {

void list_scenes(bool json) {
    Value::List scenes;
    std::string text;
    for (const std::string_view name : gallery_names()) {
        const Entry entry = open_bundled(name).entries.front();
        const std::string& description = entry.scene.settings.text(keys::scene.description);
        scenes.emplace_back(Value::Table{
            {"name", name}, {"title", entry.name}, {"kind", entry.kind}, {"description", description}});
        text += fmt::format("{:<17} {:<12} {}\n", name, entry.kind, description);
    }
    const Settings show = open_bundled(demo_show).show.value_or(Show()).settings;
    const std::string& description = show.text(keys::scene.description);
    text += fmt::format("{:<17} {:<12} {}\n", demo_show, "show", description);
    const Value shows = Value::List{Value::Table{
        {"name", demo_show}, {"title", show.get(keys::scene.name)}, {"description", description}}};
    print(json ? json_from_tree(Value::Table{{"scenes", scenes}, {"shows", shows}}) : text);
}

void list_palettes(bool json) {
    const std::vector<std::string_view> names = bundled_palette_names();
    std::string text;
    for (const std::string_view name : names) {
        text += fmt::format("{}\n", name);
    }
    print(json ? json_from_tree(Value::Table{{"palettes", Value::List(names.begin(), names.end())}}) : text);
}

} // namespace

void list(const ListArguments& arguments) {
    if (arguments.keys) {
        print(key_reference());
    } else if (arguments.palettes) {
        list_palettes(arguments.json);
    } else {
        list_scenes(arguments.json);
    }
}

} // namespace fernlight::cli
