#include "ui/lattice/map_panel.hpp"

#include "core/color.hpp"
#include "models/palette/palette.hpp"
#include "scene/lattice/lattice_value.hpp"
#include "ui/widgets.hpp"

#include <glm/common.hpp>

#include <utility>

namespace fernlight::ui {
namespace {

glm::dvec2 range_around(const lattice::Genes& genes, std::size_t gene) {
    const double value = genes[gene];
    return gene < lattice::positive_genes ? glm::dvec2(0.6 * value, 1.6 * value)
                                          : glm::dvec2(value - 5, value + 5);
}

ImU32 color_of_score(double score) {
    static const std::vector<ImU32> colors = [] {
        const Palette scale({{0.08, 0.09, 0.12}, {0.2, 0.17, 0.42}, {0.1, 0.42, 0.62}, {0.5, 1, 0.72}});
        std::vector<ImU32> steps;
        for (int i = 0; i <= 63; ++i) {
            steps.push_back(color_from_srgb(scale.srgb_at(i / 63.0)));
        }
        return steps;
    }();
    return colors[std::lround(63 * score)];
}

/// Sets the genes and restarts the lattice, because a pattern that has died out would not come back.
void go_to(Workspace& workspace, const lattice::Genes& genes) {
    workspace.session.edit_layer([&](Layer& layer) { set_genes(layer.settings, genes); });
    workspace.session.transport().time = 0;
}

} // namespace

void MapPanel::center_on(const lattice::Genes& genes) {
    for (Axis& axis : axes_) {
        axis.range = range_around(genes, axis.gene);
    }
}

void MapPanel::draw_axis(Workspace& workspace, std::size_t number, const lattice::Genes& genes) {
    Axis& axis = axes_[number];
    ImGui::PushID(static_cast<int>(number));
    row_label(std::array{"Horizontal", "Vertical", "Slice"}[number]);
    ImGui::SetNextItemWidth(shared_width(3));
    if (ImGui::BeginCombo("##gene", lattice::gene_name(axis.gene, genes.size()).c_str(),
                          ImGuiComboFlags_NoArrowButton)) {
        for (std::size_t gene = 0; gene < genes.size(); ++gene) {
            if (list_item(static_cast<int>(gene), lattice::gene_name(gene, genes.size()),
                          gene == axis.gene)) {
                auto* const taken = std::ranges::find(axes_, gene, &Axis::gene);
                taken == axes_.end() ? void(axis = {gene, range_around(genes, gene)})
                                     : std::swap(axis, *taken);
            }
        }
        ImGui::EndCombo();
    }
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (number < 2) {
        const auto speed = static_cast<float>(0.005 * (axis.range.y - axis.range.x));
        ImGui::DragScalarN("##range", ImGuiDataType_Double, &axis.range.x, 2, speed, nullptr, nullptr,
                           "%.4g");
        axis.range = glm::clamp(axis.range, -lattice::largest_gene, lattice::largest_gene);
        axis.range.y = std::max(axis.range.y, axis.range.x + 1e-4);
    } else if (lattice::Genes moved = genes;
               fill_slider(moved[axis.gene], {axis.range.x, axis.range.y}, "%.4f")) {
        go_to(workspace, lattice::clamped_and_rounded(moved));
    }
    ImGui::PopID();
}

void MapPanel::draw_map(Workspace& workspace, const Slice& slice, float side) {
    constexpr int cells = ParameterMap::side;
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const auto place_of = [&](glm::dvec2 fraction) {
        return to_imgui(corner + side * glm::vec2(fraction.x, 1 - fraction.y));
    };
    ImGui::InvisibleButton("map", {side, side});
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(place_of({0, 1}), place_of({1, 0}), color_of_score(0));
    for (int i = 0; i < std::ssize(map_.scores()); ++i) {
        const glm::dvec2 cell(glm::ivec2(i % cells, i / cells));
        canvas.AddRectFilled(place_of((cell + glm::dvec2(0, 1)) / (1.0 * cells)),
                             place_of((cell + glm::dvec2(1, 0)) / (1.0 * cells)),
                             color_of_score(map_.scores()[i]));
    }
    if (busy()) {
        canvas.AddLine(place_of({0, 0}), place_of({map_.progress(), 0}), theme::accent, theme::points(2));
    }
    if (const glm::dvec2 here = slice.fraction_of_genes(); here == glm::clamp(here, 0.0, 1.0)) {
        canvas.AddCircle(place_of(here), theme::points(7), IM_COL32(0, 0, 0, 200), 0, theme::points(5));
        canvas.AddCircle(place_of(here), theme::points(7), IM_COL32_WHITE, 0, theme::points(2));
    }
    if (!ImGui::IsItemHovered()) {
        return;
    }
    const glm::dvec2 pointed = (from_imgui(ImGui::GetMousePos()) - corner) / side;
    const glm::dvec2 fraction(pointed.x, 1 - pointed.y);
    const glm::ivec2 cell = glm::clamp(glm::ivec2(fraction * (1.0 * cells)), 0, cells - 1);
    const lattice::Genes genes = slice.genes_at(ParameterMap::fraction_of(cell));
    const auto value_on = [&](std::size_t gene) {
        return fmt::format("{} = {:.4g}", lattice::gene_name(gene, genes.size()), genes[gene]);
    };
    tooltip(fmt::format("{}, {}\n\nClick to use these values. Scroll to zoom.", value_on(slice.axes[0]),
                        value_on(slice.axes[1])));
    if (ImGui::IsItemActive() && genes != slice.genes) {
        go_to(workspace, genes);
    }
    for (int i = 0; i < 2 && ImGui::GetIO().MouseWheel != 0; ++i) {
        glm::dvec2& range = axes_[i].range;
        const double anchor = std::lerp(range.x, range.y, fraction[i]);
        range = anchor + (range - anchor) * std::exp2(-0.5 * ImGui::GetIO().MouseWheel);
    }
}

void MapPanel::draw(Workspace& workspace, search::Objective objective) {
    const lattice::Genes genes = genes_from(workspace.layer().settings);
    const std::array<Axis, 3> as_in_paper{
        {{0}, {lattice::positive_genes}, {lattice::first_beta(genes.size())}}};
    if (std::exchange(gene_count_, genes.size()) != genes.size()) {
        axes_ = as_in_paper;
        center_on(genes);
    }
    const float half = shared_width(2);
    if (ImGui::Button("Centre on this point", {half, 0})) {
        center_on(genes);
    }
    ImGui::SameLine();
    if (ImGui::Button("As in the paper", {half, 0})) {
        axes_ = as_in_paper;
    }
    tooltip("b, alpha 1 and beta 1, each from 0 to 1");
    for (std::size_t number = 0; number < axes_.size(); ++number) {
        draw_axis(workspace, number, genes);
    }
    const Slice slice{genes,
                      {axes_[0].gene, axes_[1].gene},
                      {axes_[0].range.x, axes_[1].range.x},
                      {axes_[0].range.y, axes_[1].range.y},
                      objective};
    try {
        map_.update(slice);
    } catch (const std::exception& error) {
        workspace.session.notices().problem(Notices::Topic::search, error.what());
    }
    const ImVec2 room = ImGui::GetContentRegionAvail();
    draw_map(workspace, slice, std::max(std::min(room.x, room.y), 1.0F));
}

} // namespace fernlight::ui
