#include "editing/scene_editor.hpp"

#include "core/text.hpp"
#include "scene/conversion.hpp"
#include "scene/keys.hpp"
#include "scene/modulation/modulator.hpp"
#include "scene/morph_method.hpp"
#include "scene/show/merge.hpp"

#include <utility>

namespace fernlight {

void SceneEditor::edit(const std::function<void(Scene&)>& change) {
    rearrange([&](Scene& scene) {
        change(scene);
        keep_modulator_targets(scene);
        report_resets(open_->scene(), scene);
        return drop_orphaned_modulators(scene);
    });
}

void SceneEditor::rearrange(const std::function<Rearrangement(Scene&)>& change) {
    open_->edit_show([&](Show& show) {
        Rearrangement done;
        edit_scene_of(*show.find(open_->focus()), [&](Scene& scene) { done = change(scene); });
        report_removed("binding", follow_moves(show, show.number_of(open_->focus()) - 1, done));
        report_removed("modulator", done.dropped);
    });
}

void SceneEditor::edit_layer(const std::function<void(Layer&)>& change) {
    edit([&](Scene& scene) { change(scene.layers[open_->selected_layer()]); });
}

void SceneEditor::edit_layer_in_background(std::function<void(Layer&, const Model&)> change) {
    const std::size_t index = open_->selected_layer();
    background_edit_.request(
        [change = std::move(change), scene = open_->scene(), previous = open_->shown(), index] {
            Layer layer = scene.layers[index];
            change(layer, *prepare(scene, previous).models[index]);
            return std::pair(scene.layers[index], layer);
        });
}

void SceneEditor::update() {
    if (!busy()) {
        return;
    }
    edit_layer([&](Layer& layer) {
        const auto result = background_edit_.poll();
        if (result && layer.kind == result->first.kind &&
            layer.settings.agrees_with(result->first.settings, *layer.kind->structure)) {
            layer = with_played_values(result->second, result->first, layer);
        }
    });
}

void SceneEditor::append_morph_node(const Layer& next, const std::string& name) {
    const std::size_t index = open_->selected_layer();
    rearrange([&](Scene& scene) {
        const bool becomes_node = !is_morph(scene.layers[index]);
        append_to_morph(scene.layers[index], open_->scene_title(), next, name);
        notices_->announce(fmt::format("Added {} to the morph", name));
        keep_modulator_targets(scene);
        return becomes_node ? follow_into_first_node(scene, index) : drop_orphaned_modulators(scene);
    });
}

void SceneEditor::report_removed(std::string_view what, const std::vector<std::string>& targets) {
    if (!targets.empty()) {
        notices_->announce(
            fmt::format("Removed the {} of {}{}, because its target is gone. Ctrl+Z undoes this", what,
                        excerpt(targets.front()),
                        targets.size() > 1 ? fmt::format(" and {} more", targets.size() - 1) : ""));
    }
}

void SceneEditor::report_resets(const Scene& before, const Scene& after) {
    const Layer& old = before.layers[open_->selected_layer()];
    if (after.layers.size() != before.layers.size() ||
        after.layers[open_->selected_layer()].kind != old.kind) {
        return;
    }
    const Settings& now = after.layers[open_->selected_layer()].settings;
    std::vector<std::string_view> reset;
    bool sets_any = false;
    for (const ParameterTable* table : old.kind->tables) {
        for (const Parameter& row : table->rows()) {
            const bool differs = table != &keys::layer && now.get(row) != old.settings.get(row);
            sets_any = sets_any || (differs && now.has(row));
            if (differs && !now.has(row)) {
                reset.push_back(row.key);
            }
        }
    }
    if (sets_any && !reset.empty()) {
        notices_->announce(fmt::format("This also reset {}. Ctrl+Z undoes it", join(reset, ", ")));
    }
}

void SceneEditor::keep_modulator_targets(Scene& edited) {
    for (const std::string& target : keep_modulated_values(
             edited, [this](const Address& address) { return value_in_place_of_automatic(address); })) {
        notices_->announce(fmt::format("{} still follows its modulator", excerpt(target)));
    }
}

Value SceneEditor::value_in_place_of_automatic(const Address& address) const {
    const Parameter& row = *address.key.parameter;
    const bool is_view = &row == &keys::layer.center || &row == &keys::layer.height;
    if (!is_view || address.index >= open_->shown().models.size()) {
        return address.settings_in(open_->scene()).get(row);
    }
    const View framed = open_->shown().models[address.index]->framing(
        open_->shown().scene.layers[address.index].settings, open_->layer_time(address.index), aspect_);
    return &row == &keys::layer.height ? Value(framed.height)
                                       : Value::list_of({framed.center.x, framed.center.y});
}

} // namespace fernlight
