#include "ui/lattice/brush.hpp"

#include "scene/lattice/keys.hpp"
#include "scene/lattice/lattice_value.hpp"
#include "ui/widgets.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace fernlight::ui {

void Brush::draw_fields(Workspace& workspace) {
    row_label("Brush");
    fill_slider(radius_, {0.5, 64, true}, "%.1f cells");
    tooltip("Drag on the picture to paint on the lattice. Drag with the right button to pan");
    row_label("Substance");
    const float width = shared_width(8);
    for (int substance = 0; const char* name : {"X1", "X2", "X3"}) {
        substance_ = toggle_button(name, substance == substance_, width) ? substance : substance_;
        ++substance;
        ImGui::SameLine();
    }
    const float half = shared_width(2);
    mirrored_ = mirrored_ != toggle_button("Symmetric", mirrored_, half);
    ImGui::SameLine();
    if (ImGui::Button("Clear", {half, 0})) {
        workspace.session.edit_layer([](Layer& layer) { layer.settings.reset(keys::reaction.strokes); });
    }
    tooltip("Remove every stroke");
}

void Brush::paint(Workspace& workspace, glm::dvec2 point) {
    const Settings& settings = workspace.layer().settings;
    const lattice::Setup setup = setup_from(settings, 0);
    const glm::dvec2 size(setup.domain.size.width, setup.domain.size.height);
    point -= settings.flag(keys::surface.tile) ? size * glm::round(point / size) : glm::dvec2(0);

    Transport& transport = workspace.session.transport();
    const lattice::Clock& clock = setup.clock;
    const lattice::Clock::Between now = clock.at(transport.time);
    if (!transport.playing && now.amount > 0) { // The stroke applies to the next frame, so show that frame.
        transport.time += (1 - now.amount) * clock.stride / clock.rate;
    }
    if (last_ && glm::distance(last_->to, point) < 0.5 && clock.at(last_->time).later == now.later) {
        return;
    }
    const bool joins = last_ && glm::all(glm::lessThan(glm::abs(point - last_->to), size / 2.0));
    const lattice::Stroke stroke{transport.time, joins ? last_->to : point, point, radius_, substance_,
                                 mirrored_};
    workspace.session.edit_layer([&](Layer& layer) { add_stroke(layer.settings, stroke); });
    last_ = stroke;
}

bool Brush::draw_on(Workspace& workspace, const Rectangle& canvas) {
    const bool painting = ImGui::IsItemActive() && ImGui::IsMouseDown(ImGuiMouseButton_Left);
    const View view = workspace.view(canvas.pixels().aspect());
    if (painting && ImGui::IsMousePosValid()) {
        paint(workspace,
              view.world_from_pixel(from_imgui(ImGui::GetMousePos()) - canvas.low, canvas.pixels()));
    } else {
        last_.reset();
    }
    if (ImGui::IsItemHovered()) {
        const auto radius = static_cast<float>(std::min(radius_ * canvas.size().y / view.height, 1e4));
        ImDrawList& over = *ImGui::GetWindowDrawList();
        over.AddCircle(ImGui::GetMousePos(), radius, IM_COL32(0, 0, 0, 160), 48, theme::points(3));
        over.AddCircle(ImGui::GetMousePos(), radius, IM_COL32_WHITE, 48, theme::points(1));
    }
    return painting;
}

} // namespace fernlight::ui
