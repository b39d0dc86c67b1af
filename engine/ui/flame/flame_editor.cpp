#include "ui/flame/flame_editor.hpp"

#include "scene/attractor/flame_value.hpp"
#include "scene/attractor/ifs_layer.hpp"
#include "scene/attractor/keys.hpp"
#include "ui/panels/thumbnail_grid.hpp"
#include "ui/widgets.hpp"

namespace fernlight::ui {

FlameEditor::FlameEditor(ThumbnailRenderer& thumbnails)
    : breeder_(thumbnail_count), thumbnails_(&thumbnails) {}

bool FlameEditor::update(Workspace& workspace) {
    try {
        breeder_.update();
    } catch (const std::exception& error) {
        workspace.session.notices().problem(Notices::Topic::search, error.what());
    }
    const bool was_editing = model_ != nullptr;
    model_ = workspace.editing && workspace.overlay ? dynamic_cast<const FlameModel*>(&workspace.model())
                                                    : nullptr;
    if (model_ != nullptr && (!was_editing || workspace.session.shown().scene == workspace.session.scene())) {
        edited_ = model_->flame_near(workspace.layer().settings, workspace.time());
    }
    return model_ != nullptr;
}

void FlameEditor::store(Workspace& workspace, bool reframes) const {
    workspace.session.edit_layer([&](Layer& layer) {
        model_->edit_flame_near(layer.settings, workspace.time(), [&](Settings& own) {
            store_flame(own, edited_);
            if (reframes) {
                own.reset(keys::ifs.frame);
            }
        });
        if (reframes) {
            reset_view(layer);
        }
    });
}

void FlameEditor::store_without(Workspace& workspace, std::size_t xform) const {
    const std::size_t layer = workspace.session.selected_layer();
    const std::size_t node = model_->system_near(workspace.layer().settings, workspace.time()).index;
    workspace.session.rearrange([&](Scene& scene) {
        model_->edit_flame_near(scene.layers[layer].settings, workspace.time(),
                                [&](Settings& own) { store_flame(own, edited_); });
        return follow_removed_map(scene, layer, node, xform);
    });
}

/// Returns a scene of `flame` with the palette and the light of the flame that it would replace.
Scene FlameEditor::thumbnail_scene(const Workspace& workspace, const flame::Flame& flame) const {
    Layer layer{&ifs_kind()};
    Settings settings = workspace.layer().settings;
    model_->edit_flame_near(settings, workspace.time(), [&](const Settings& own) { layer.settings = own; });
    if (settings.has(keys::ifs.palette)) {
        layer.settings.set(keys::ifs.palette, settings.get(keys::ifs.palette));
    }
    for (const Parameter* key : {&keys::ifs.frame, &keys::ifs.revolve, &keys::layer.opacity,
                                 &keys::layer.mute, &keys::layer.mask, &keys::layer.blend_mode}) {
        layer.settings.reset(*key);
    }
    reset_view(layer);
    store_flame(layer.settings, flame);
    Scene scene{{}, {layer}};
    scene.settings.set(keys::finish.glow, 0);
    return scene;
}

void FlameEditor::draw_breeder(Workspace& workspace) {
    const float width = shared_width(3);
    if (ImGui::Button("Random", {width, 0})) {
        breeder_.randomize(workspace.random.bits());
    }
    tooltip("Fills the grid with new flames. Favourites stay.");
    ImGui::SameLine();
    if (ImGui::Button("Mutants", {width, 0})) {
        breeder_.mutate(edited_, workspace.random.bits());
    }
    tooltip("Fills the grid with mutations of the flame that is playing");
    ImGui::SameLine();
    ImGui::BeginDisabled(!breeder_.has_favourites());
    if (ImGui::Button("Cross", {width, 0})) {
        breeder_.cross(edited_, workspace.random.bits());
    }
    ImGui::EndDisabled();
    tooltip("Crosses the favourites. A single favourite is crossed with the flame that is playing");

    const std::optional<std::size_t> clicked =
        draw_thumbnail_grid(workspace, *thumbnails_, [&](std::size_t index) {
            FlameBreeder::Slot& slot = breeder_.slots()[index];
            return Thumbnail{slot.flame ? std::optional(thumbnail_scene(workspace, *slot.flame))
                                        : std::nullopt,
                             "", &slot.favourite, theme::field};
        });
    if (clicked) {
        edited_ = breeder_.slots()[*clicked].flame.value_or(edited_);
        store(workspace, true);
    }
}

void FlameEditor::draw(Workspace& workspace, const Rectangle& place) {
    begin_panel("flame editor", place,
                breeding_ ? ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse : 0);
    const float width = shared_width(3);
    breeding_ = !toggle_button("Xforms", !breeding_, width) && breeding_;
    ImGui::SameLine();
    if (toggle_button("Breed", breeding_, width) && !std::exchange(breeding_, true) &&
        !breeder_.slots().front().flame) {
        breeder_.randomize(workspace.random.bits());
    }
    ImGui::SameLine();
    workspace.editing = !ImGui::Button("Close", {width, 0});
    section_gap();

    const Settings& settings = workspace.layer().settings;
    const std::string node =
        settings.has(keys::morph.nodes)
            ? fmt::format("nodes.{}.", model_->system_near(settings, workspace.time()).index + 1)
            : "";
    if (breeding_) {
        draw_breeder(workspace);
    } else if (xforms_.draw(workspace, edited_,
                            fmt::format("layer.{}.{}", workspace.session.selected_layer() + 1, node))) {
        const std::optional<std::size_t> removed = xforms_.take_removed();
        removed ? store_without(workspace, *removed) : store(workspace, false);
    }
    ImGui::End();
}

} // namespace fernlight::ui
