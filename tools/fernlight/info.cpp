#include "fernlight/plain_text.hpp"
#include "fernlight/subcommands.hpp"
#include "formats/json.hpp"
#include "platform/interrupt.hpp"
#include "scene/keys.hpp"
#include "scene/settings_tree.hpp"
#include "scene/show/keys.hpp"

#include <algorithm>

namespace fernlight::cli {
namespace {

Value::Table layer_facts(const PreparedScene& prepared, std::size_t layer) {
    return prepared.models[layer]->facts(prepared.scene.layers[layer].settings,
                                         prepared.scene.settings.real(keys::scene.time));
}

void add_scene_facts(Value& facts, const LoadedScene& loaded) {
    const PreparedScene& prepared = loaded.prepared;
    const Value::Table first = layer_facts(prepared, 0);
    for (const auto& [key, value] : first) {
        facts.set(key, value);
    }
    if (prepared.models.size() > 1) {
        Value::List layers;
        for (std::size_t i = 0; i < prepared.models.size(); ++i) {
            Value::Table layer = i == 0 ? first : layer_facts(prepared, i);
            layer.emplace(layer.begin(), "kind", prepared.scene.layers[i].kind->name);
            layers.emplace_back(std::move(layer));
        }
        facts.set("layers", std::move(layers));
    }
    if (!loaded.warnings.empty()) {
        Value::List warnings(loaded.warnings.size());
        std::ranges::transform(loaded.warnings, warnings.begin(),
                               [](const Error& one) { return one.what(); });
        facts.set("warnings", std::move(warnings));
    }
}

void add_probabilities(Value& facts, const PreparedScene& prepared, const InfoArguments& arguments) {
    for (const bool as_prefix : {false, true}) {
        const std::optional<std::string>& string = as_prefix ? arguments.prefix : arguments.string;
        if (!string) {
            continue;
        }
        const std::optional<double> probability = with_location({as_prefix ? "--prefix" : "--string"}, [&] {
            return prepared.models.front()->string_probability(prepared.scene.layers.front().settings,
                                                               prepared.scene.settings.real(keys::scene.time),
                                                               string.value_or(""), as_prefix);
        });
        if (!probability) {
            throw UsageError("--string and --prefix are for grammars");
        }
        facts.set(as_prefix ? "prefix_probability" : "string_probability", *probability);
    }
}

Value entry_facts(const Source& source, std::size_t index, const InfoArguments& arguments) {
    const Entry& entry = source.entries[index];
    Value facts = Value::Table{{"name", entry.name}, {"kind", entry.kind}, {"number", index + 1}};
    try {
        if (entry.palette.is_null()) {
            const LoadedScene loaded = load_entry(source, index, arguments.scene.request().overrides);
            add_scene_facts(facts, loaded);
            add_probabilities(facts, loaded.prepared, arguments);
        } else {
            facts.set("color_count", entry.palette.as<Value::List>().size());
        }
    } catch (const InapplicableOverride& error) {
        facts.set("error", error.what());
    } catch (const Error& error) {
        if (error.where().file != source.name) {
            throw; // The error is in the command line, not in this entry.
        }
        facts.set("error", error.what());
    }
    return facts;
}

std::string one_line(const Value& entry) {
    // Each kind chooses its own facts, so any of them may be missing.
    const auto has = [&](std::string_view a, std::string_view b) {
        return entry.find(a) != nullptr && entry.find(b) != nullptr;
    };
    const auto brief = [&](std::string_view key) { return entry.find(key)->brief(); };
    std::string summary;
    if (const Value* error = entry.find("error")) {
        summary = "error: " + error->as<std::string>();
    } else if (has("dimension", "map_count")) {
        summary = fmt::format("{}D, {} maps", brief("dimension"), brief("map_count"));
    } else if (has("places", "transitions")) {
        summary = fmt::format("{} places, {} transitions", brief("places"), brief("transitions"));
    } else if (has("depth", "segments")) {
        summary = fmt::format("depth {}, {} segments", brief("depth"), plain(*entry.find("segments")));
    }
    return fmt::format("{:>4}  {:<28}  {:<12} {}\n", entry.find("number")->brief(),
                       entry.find("name")->as<std::string>(), entry.find("kind")->as<std::string>(), summary);
}

} // namespace

void info(const InfoArguments& arguments) {
    const SceneRequest request = arguments.scene.request();
    const Source source = open_source(request.reference.file);
    const std::size_t first = request.reference.entry.empty() ? 0 : source.find(request.reference.entry);
    const std::size_t end = request.reference.entry.empty() ? source.entries.size() : first + 1;

    Value::List entries;
    for (std::size_t index = first; index < end; ++index) {
        stop_if_interrupted();
        entries.push_back(entry_facts(source, index, arguments));
        if (!arguments.json) {
            print(end - first == 1 ? plain(entries.back()) + "\n" : one_line(entries.back()));
        }
    }
    if (arguments.json) {
        Value report = Value::Table{{"entries", entries}};
        if (source.show) {
            Value settings =
                Value::Table{{"cues", source.show->cues.size()}, {"bindings", source.show->bindings.size()}};
            add_settings(settings, source.show->settings, keys::show_tables());
            report.set("show", std::move(settings));
        }
        print(json_from_tree(report));
    }
    if (std::ranges::all_of(entries, [](const Value& entry) { return entry.find("error") != nullptr; })) {
        fail("{}", entries.front().find("error")->as<std::string>());
    }
}

} // namespace fernlight::cli
