#include "ui/lattice/search_panel.hpp"

#include "scene/keys.hpp"
#include "scene/lattice/keys.hpp"
#include "scene/lattice/lattice_value.hpp"
#include "ui/widgets.hpp"

#include <glm/common.hpp>

#include <numbers>

namespace fernlight::ui {
namespace {

constexpr std::size_t slot_count = 12;

/// The find in the selected layer's looks, on the lattice that it was tried on.
Scene thumbnail_of(const Workspace& workspace, const Find& find) {
    Layer layer = workspace.layer();
    reset_view(layer);
    layer.settings.reset(keys::layer.opacity);
    layer.settings.set(keys::cells.size, Value::List{find.ground.size.width, find.ground.size.height});
    play_find(layer.settings, find);
    Scene scene{{}, {layer}};
    scene.settings.set(keys::finish.glow, 0);
    return scene;
}

void draw_star(glm::vec2 center, float radius, ImU32 color) {
    const auto corner = [&](int number) {
        const float angle = std::numbers::pi_v<float> * static_cast<float>(number) / 5;
        return to_imgui(center + (number % 2 == 0 ? radius : 0.45F * radius) *
                                     glm::vec2(std::sin(angle), -std::cos(angle)));
    };
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddCircleFilled(to_imgui(center), 1.45F * radius, IM_COL32(0, 0, 0, 190));
    for (int tip = 0; tip < 10; tip += 2) {
        canvas.AddQuadFilled(to_imgui(center), corner(tip + 9), corner(tip), corner(tip + 1), color);
    }
}

} // namespace

SearchPanel::SearchPanel(lattice::Examiner& examiner, ContactSheet& sheet)
    : breeder_(examiner, slot_count), sheet_(&sheet) {}

void SearchPanel::update(Notices& notices) {
    try {
        breeder_.update();
    } catch (const std::exception& error) {
        notices.problem(Notices::Topic::search, error.what());
    }
}

void SearchPanel::draw_buttons(Workspace& workspace, search::Aim aim) {
    const float half = shared_width(2);
    const std::string label =
        busy() ? fmt::format("Stop ({} to go)###go", breeder_.waiting().size()) : "Search###go";
    if (toggle_button(label.c_str(), busy(), half)) {
        busy() ? breeder_.stop() : breeder_.search(aim, workspace.random.bits());
    }
    tooltip("Fills the grid in the background. Favourites stay.");
    ImGui::SameLine();
    ImGui::BeginDisabled(breeder_.favourites().empty());
    if (ImGui::Button("Breed the favourites", {half, 0})) {
        breeder_.breed(aim, workspace.random.bits());
    }
    ImGui::EndDisabled();
}

void SearchPanel::draw_slot(Workspace& workspace, std::size_t index, float side, const Rectangle& clip) {
    Breeder::Slot& slot = breeder_.slots()[index];
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const bool clicked = ImGui::InvisibleButton("find", {side, side});
    const bool hovered = ImGui::IsItemHovered();
    ImU32 edge = busy() && breeder_.waiting().front() == index ? theme::muted : theme::field;
    if (slot.find) {
        const Find& find = *slot.find;
        const glm::vec2 star = corner + glm::vec2(side - theme::points(14), theme::points(14));
        const bool on_star = glm::distance(from_imgui(ImGui::GetMousePos()), star) < theme::points(14);
        if (ImGui::IsItemClicked(ImGuiMouseButton_Right) || (clicked && on_star)) {
            slot.favourite = !slot.favourite;
        } else if (clicked) {
            workspace.session.edit_layer([&](Layer& layer) { play_find(layer.settings, find); });
            workspace.session.transport().time = 0;
        }
        tooltip(fmt::format(
            "Fitness {:.2f}, after {} generations\n\nClick to play it; right-click to make it a favourite.",
            find.outcome.verdict.score, find.outcome.generations));
        const int pixels = std::max(static_cast<int>(side * ImGui::GetIO().DisplayFramebufferScale.y), 1);
        workspace.pictures.push_back({sheet_->picture(index, thumbnail_of(workspace, find), {pixels, pixels}),
                                      {corner, corner + side},
                                      clip});
        if (slot.favourite || hovered) {
            draw_star(star, theme::points(7), slot.favourite ? theme::accent : theme::muted);
        }
        edge = genes_from(workspace.layer().settings) == find.outcome.genes ? theme::accent : edge;
    }
    ImGui::GetWindowDrawList()->AddRect(to_imgui(corner), to_imgui(corner + side), edge, 0, 0,
                                        theme::points(2));
}

void SearchPanel::draw(Workspace& workspace, search::Aim aim) {
    draw_buttons(workspace, aim);
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const glm::vec2 room = from_imgui(ImGui::GetContentRegionAvail());
    const glm::vec2 gap = from_imgui(ImGui::GetStyle().ItemSpacing);
    const auto side_with = [&](int columns) {
        const glm::vec2 sides = (room + gap) / glm::vec2(columns, slot_count / columns) - gap;
        return std::max(std::floor(std::min(sides.x, sides.y)), 1.0F);
    };
    const int columns = std::ranges::max({3, 4}, {}, side_with);
    const float indent =
        std::floor((room.x + gap.x - static_cast<float>(columns) * (side_with(columns) + gap.x)) / 2);
    for (int i = 0; i < static_cast<int>(slot_count); ++i) {
        i % columns == 0 ? ImGui::SetCursorPosX(ImGui::GetCursorPosX() + indent) : ImGui::SameLine();
        ImGui::PushID(i);
        draw_slot(workspace, i, side_with(columns), {corner, corner + room});
        ImGui::PopID();
    }
}

} // namespace fernlight::ui
