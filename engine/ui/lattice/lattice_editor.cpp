#include "ui/lattice/lattice_editor.hpp"

#include "scene/lattice/lattice_layer.hpp"
#include "ui/actions.hpp"
#include "ui/widgets.hpp"

namespace fernlight::ui {
namespace {

void draw_step_buttons(Workspace& workspace) {
    const float width = shared_width(4);
    for (const auto& [label, name] : {std::pair("Restart", "Restart"),
                                      {"Step back", "Previous node or step"},
                                      {"Step", "Next node or step"}}) {
        const Action& action = find_action(name);
        if (ImGui::Button(label, {width, 0})) {
            action.run(workspace);
        }
        tooltip(action.shortcut);
        ImGui::SameLine();
    }
    workspace.editing = !ImGui::Button("Close", {width, 0});
}

/// Draws the choice of 9, 15 or 63 parameters. Only longer forms are enabled, because only they can express
/// the same reaction.
void draw_forms(Workspace& workspace) {
    const lattice::Genes genes = genes_from(workspace.layer().settings);
    row_label("Parameters");
    const float width = shared_width(3);
    for (const std::size_t count : {lattice::reduced_genes, lattice::paired_genes, lattice::full_genes}) {
        ImGui::BeginDisabled(count < genes.size());
        if (toggle_button(std::to_string(count).c_str(), count == genes.size(), width)) {
            workspace.session.edit_layer(
                [&](Layer& layer) { set_genes(layer.settings, lattice::widened(genes, count)); });
        }
        ImGui::EndDisabled();
        tooltip("With 15 parameters, each reaction has its own weights. With 63, each neighbour also has its "
                "own");
        ImGui::SameLine();
    }
    ImGui::NewLine();
}

} // namespace

bool LatticeEditor::update(Workspace& workspace) {
    search_.update(workspace.session.notices());
    open_ = workspace.editing && workspace.overlay && workspace.layer().kind == &lattice_kind();
    return open_;
}

void LatticeEditor::draw(Workspace& workspace, const Rectangle& place) {
    begin_panel("lattice editor", place, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    draw_step_buttons(workspace);
    draw_forms(workspace);
    brush_.draw_fields(workspace);
    section_gap();

    const float half = shared_width(2);
    showing_map_ = !toggle_button("Evolve", !showing_map_, half) && showing_map_;
    ImGui::SameLine();
    showing_map_ = toggle_button("Map", showing_map_, half) || showing_map_;
    row_label("Fitness");
    const float width = shared_width(static_cast<int>(search::objective_names.size()));
    for (std::size_t i = 0; i < search::objective_names.size(); ++i) {
        const auto objective = static_cast<search::Objective>(i);
        objective_ =
            toggle_button(std::string(search::objective_names[i]).c_str(), objective == objective_, width)
                ? objective
                : objective_;
        ImGui::SameLine();
    }
    ImGui::NewLine();
    showing_map_ ? map_.draw(workspace, objective_) : search_.draw(workspace, objective_);
    ImGui::End();
}

} // namespace fernlight::ui
