#include "scene/show/show_tree.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "scene/key_path.hpp"
#include "scene/scene_tree.hpp"
#include "scene/settings_tree.hpp"
#include "scene/show/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

Cue cue_from(const Value& table, const std::string& file,
             const std::function<Scene(const Value&)>& read_scene) {
    Cue cue{.id = new_cue_id(), .as_written = table};
    try {
        Value::Table rest;
        for (const auto& [key, value] : table.as<Value::Table>()) {
            if (const std::optional<KeyPath> own = KeyPath::find({&keys::cue}, key)) {
                own->write(cue.settings, value);
            } else {
                rest.emplace_back(key, value);
            }
        }
        cue.scene = std::make_shared<const Scene>(read_scene(Value(std::move(rest)).on_line(table.line())));
    } catch (const Error& error) {
        cue.problem = error.within({file, table.line()});
    }
    return cue;
}

Value tree_from_cue(const Cue& cue) {
    if (!cue.usable()) {
        return cue.as_written;
    }
    Value table = Value::Table();
    add_settings(table, cue.settings, {&keys::cue});
    const Value scene = tree_from_scene(*cue.scene);
    for (const auto& [key, value] : scene.as<Value::Table>()) {
        if (key != "format") {
            table.set(key, value);
        }
    }
    return table;
}

void set_in_every_cue(Show& show, std::string_view path, const Value& value) {
    std::optional<Error> first_error;
    bool accepted = false;
    for (Cue& cue : show.cues) {
        try {
            if (cue.usable()) {
                edit_scene_of(cue, [&](Scene& scene) { set_by_path(scene, path, value); });
                accepted = true;
            }
        } catch (const Error& error) {
            first_error = first_error.value_or(error);
        }
    }
    if (first_error && !accepted) {
        throw Error(*first_error);
    }
}

} // namespace

bool is_show_tree(const Value& tree) { return tree.find("cue") != nullptr; }

Show show_from_tree(const Value& tree, const std::string& file,
                    const std::function<Scene(const Value&)>& read_scene) {
    require_known_format(tree);
    Show show{settings_from(tree, keys::show_tables(), {"format", "cue", "binding"})};
    for (const Value& table : sections_in(tree, "binding", max_bindings)) {
        show.bindings.push_back(settings_from(table, {&keys::binding}, {}));
        if (show.bindings.back().text(keys::binding.target).empty()) {
            fail_at({"", table.line()}, "a binding needs a target, such as target = \"crossfader\"");
        }
    }
    for (const Value& table : sections_in(tree, "cue", max_cues)) {
        show.cues.push_back(cue_from(table, file, read_scene));
    }
    if (show.cues.empty()) {
        fail("the show has no cues; start each with [[cue]]");
    }
    return show;
}

Value tree_from_show(const Show& show) {
    if (show.lone_scene) {
        return tree_from_scene(*show.cues.front().scene);
    }
    Value tree = Value::Table{{"format", scene_format}};
    add_settings(tree, show.settings, keys::show_tables());
    add_sections(tree, "binding", show.bindings, keys::binding);
    Value::List cues(show.cues.size());
    std::ranges::transform(show.cues, cues.begin(), tree_from_cue);
    tree.set("cue", std::move(cues));
    return tree;
}

std::optional<std::pair<std::size_t, std::string_view>> split_cue_path(const Show& show,
                                                                       std::string_view path) {
    const std::vector<std::string_view> parts = split(path, '.');
    if (parts.size() < 2 || parts[0] != "cue") {
        return std::nullopt;
    }
    const long long number = parse_integer(parts[1]).value_or(0);
    if (number < 1 || number > std::ssize(show.cues)) {
        fail("a cue's key is written cue.N.key, with N from 1 to {} in this show", show.cues.size());
    }
    if (const Cue& cue = show.cues[number - 1]; cue.problem) {
        fail("cue {} is broken: {}", number, cue.problem->what());
    }
    return std::pair(static_cast<std::size_t>(number - 1),
                     path.substr(std::min(parts[1].size() + 5, path.size())));
}

void balance_probabilities(Show& show, const std::vector<std::string>& paths) {
    for (std::size_t i = 0; i < show.cues.size(); ++i) {
        std::vector<std::string> own = paths_within(paths, "cue", i + 1);
        own.insert(own.end(), paths.begin(), paths.end());
        if (show.cues[i].usable() && !own.empty()) {
            edit_scene_of(show.cues[i], [&](Scene& scene) { balance_probabilities(scene, own); });
        }
    }
}

void set_by_path(Show& show, std::string_view path, const Value& value) {
    if (const auto one = split_cue_path(show, path)) {
        Cue& cue = show.cues[one->first];
        if (const std::optional<KeyPath> key = KeyPath::find({&keys::cue}, one->second)) {
            key->write(cue.settings, value);
        } else {
            edit_scene_of(cue, [&](Scene& scene) { set_by_path(scene, one->second, value); });
        }
        return;
    }
    const std::optional<KeyPath> own = KeyPath::find(keys::show_tables(), path);
    if (own) {
        own->write(show.settings, value);
    }
    if (!own || own->parameter == &keys::scene.seed) {
        set_in_every_cue(show, path, value);
    }
}

} // namespace fernlight
