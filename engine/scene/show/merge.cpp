#include "scene/show/merge.hpp"

#include "scene/item_matching.hpp"
#include "scene/modulation/keys.hpp"
#include "scene/show/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

Value merged_value(const Value& edited, const Value& base, const Value& played);

/// If the list's length was edited, its items no longer match the played ones, and the edit wins.
Value merged_list(Value::List edited, const Value::List& base, const Value::List& played) {
    for (std::size_t i = 0; i < edited.size() && edited.size() == base.size() && base.size() == played.size();
         ++i) {
        edited[i] = merged_value(edited[i], base[i], played[i]);
    }
    return edited;
}

Value merged_table(Value edited, const Value& base, const Value::Table& played) {
    for (const auto& [key, value] : played) {
        const Value* own = edited.find(key);
        const Value* old = base.find(key);
        if (own != nullptr || old == nullptr) {
            edited.set(key,
                       merged_value(own != nullptr ? *own : Value(), old != nullptr ? *old : Value(), value));
        }
    }
    return edited;
}

Value merged_value(const Value& edited, const Value& base, const Value& played) {
    if (played == base || edited == base) {
        return played == base ? edited : played;
    }
    const auto all_are = [&]<typename Kind>(const Kind*) {
        return edited.get_if<Kind>() != nullptr && base.get_if<Kind>() != nullptr &&
               played.get_if<Kind>() != nullptr;
    };
    if (all_are(base.get_if<Value::List>())) {
        return merged_list(edited.as<Value::List>(), base.as<Value::List>(), played.as<Value::List>());
    }
    return all_are(base.get_if<Value::Table>()) ? merged_table(edited, base, played.as<Value::Table>())
                                                : played;
}

void merge_settings(Settings& edited, const Settings& base, const Settings& played, const Tables& tables) {
    for (const ParameterTable* table : tables) {
        for (const Parameter& row : table->rows()) {
            if (played.has(row) == base.has(row) && played.get(row) == base.get(row)) {
                continue;
            }
            played.has(row) ? edited.set(row, merged_value(edited.get(row), base.get(row), played.get(row)))
                            : edited.reset(row);
        }
    }
}

void merge_sections(std::vector<Settings>& edited, const ItemMatches& matches,
                    const std::vector<Settings>& base, const std::vector<Settings>& played,
                    const ParameterTable& table) {
    for (std::size_t i = 0; i < edited.size() && played.size() == base.size(); ++i) {
        if (const std::optional<std::size_t> old = matches[i]) {
            merge_settings(edited[i], base[*old], played[*old], {&table});
        }
    }
}

void merge_scene(Scene& edited, const Scene& base, const Scene& played) {
    if (played.layers.size() != base.layers.size()) {
        return;
    }
    const ItemMatches layers = match_layers(base, edited);
    merge_sections(edited.modulators, match_modulators(base, edited), base.modulators, played.modulators,
                   keys::modulator);
    merge_settings(edited.settings, base.settings, played.settings, keys::scene_tables());
    for (std::size_t i = 0; i < layers.size(); ++i) {
        if (const std::optional<std::size_t> old = layers[i]) {
            edited.layers[i] = with_played_values(edited.layers[i], base.layers[*old], played.layers[*old]);
        }
    }
}

} // namespace

Layer with_played_values(Layer edited, const Layer& base, const Layer& played) {
    Tables shared = edited.kind->tables;
    std::erase_if(shared, [&](const ParameterTable* table) {
        return played.kind != base.kind || std::ranges::count(base.kind->tables, table) == 0;
    });
    merge_settings(edited.settings, base.settings, played.settings, shared);
    return edited;
}

Show with_played_tempo(Show other, const Show& base, const Show& played) {
    if (played.tempo() != base.tempo()) {
        other.set_tempo(played.tempo());
    }
    return other;
}

Show with_played_values(Show edited, const Show& base, const Show& played) {
    if (!edited.lone_scene) {
        merge_settings(edited.settings, base.settings, played.settings, keys::show_tables());
    }
    if (played.bindings != base.bindings) { // The encoding of an endless encoder was detected.
        merge_sections(edited.bindings, match_bindings(base, edited), base.bindings, played.bindings,
                       keys::binding);
    }
    for (Cue& cue : edited.cues) {
        const Cue* old = base.find(cue.id);
        const Cue* now = played.find(cue.id);
        if (old != nullptr && now != nullptr && cue.usable() && old->usable() && now->usable() &&
            *old != *now) {
            merge_settings(cue.settings, old->settings, now->settings, {&keys::cue});
            edit_scene_of(cue, [&](Scene& scene) { merge_scene(scene, *old->scene, *now->scene); });
        }
    }
    return with_played_tempo(std::move(edited), base, played);
}

} // namespace fernlight
