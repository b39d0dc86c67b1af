#include "ui/lattice/search_panel.hpp"

#include "scene/keys.hpp"
#include "scene/lattice/keys.hpp"
#include "scene/lattice/lattice_value.hpp"
#include "ui/widgets.hpp"

namespace fernlight::ui {
namespace {

/// Returns a scene of `result` with the selected layer's appearance, on the lattice that it was evaluated on.
Scene thumbnail_of(const Workspace& workspace, const LatticeResult& result) {
    Layer layer = workspace.layer();
    reset_view(layer);
    layer.settings.reset(keys::layer.opacity);
    layer.settings.set(keys::cells.size, Value::List{result.domain.size.width, result.domain.size.height});
    apply_result(layer.settings, result);
    Scene scene{{}, {layer}};
    scene.settings.set(keys::finish.glow, 0);
    return scene;
}

} // namespace

SearchPanel::SearchPanel(lattice::Evaluator& evaluator, ThumbnailRenderer& thumbnails)
    : breeder_(evaluator, thumbnail_count), thumbnails_(&thumbnails) {}

void SearchPanel::update(Notices& notices) {
    try {
        breeder_.update();
    } catch (const std::exception& error) {
        notices.problem(Notices::Topic::search, error.what());
    }
}

void SearchPanel::draw_buttons(Workspace& workspace, search::Objective objective) {
    const float half = shared_width(2);
    const std::string label =
        busy() ? fmt::format("Stop ({} left)###go", breeder_.waiting().size()) : "Search###go";
    if (toggle_button(label.c_str(), busy(), half)) {
        busy() ? breeder_.stop() : breeder_.search(objective, workspace.random.bits());
    }
    tooltip("Fills the grid in the background. Favourites stay.");
    ImGui::SameLine();
    ImGui::BeginDisabled(breeder_.favourites().empty());
    if (ImGui::Button("Breed the favourites", {half, 0})) {
        breeder_.breed(objective, workspace.random.bits());
    }
    ImGui::EndDisabled();
}

Thumbnail SearchPanel::thumbnail_at(const Workspace& workspace, std::size_t index) {
    LatticeBreeder::Slot& slot = breeder_.slots()[index];
    const ImU32 edge = busy() && breeder_.waiting().front() == index ? theme::muted : theme::field;
    if (!slot.result) {
        return {.edge = edge};
    }
    const auto& outcome = slot.result->outcome;
    return {thumbnail_of(workspace, *slot.result),
            fmt::format("Fitness {:.2f}, after {} generations\n\n", outcome.evaluation.score,
                        outcome.generations),
            &slot.favourite, genes_from(workspace.layer().settings) == outcome.genes ? theme::accent : edge};
}

void SearchPanel::draw(Workspace& workspace, search::Objective objective) {
    draw_buttons(workspace, objective);
    const std::optional<std::size_t> clicked = draw_thumbnail_grid(
        workspace, *thumbnails_, [&](std::size_t index) { return thumbnail_at(workspace, index); });
    if (const std::optional<LatticeResult> result =
            clicked ? breeder_.slots()[*clicked].result : std::nullopt) {
        workspace.session.edit_layer([&](Layer& layer) { apply_result(layer.settings, *result); });
        workspace.session.transport().time = 0;
    }
}

} // namespace fernlight::ui
