#include "ui/flame/xform_panel.hpp"

#include "core/text.hpp"
#include "scene/address.hpp"
#include "scene/modulation/keys.hpp"
#include "ui/panels/settings_rows.hpp"
#include "ui/widgets.hpp"

#include <imgui_stdlib.h>

#include <algorithm>

namespace fernlight::ui {
namespace {

/// Returns the current modulated value of the number at `path`, or nothing if no modulator moves it.
std::optional<double> modulated_number(const Workspace& workspace, const std::string& path) {
    const auto targets_path = [&](const Settings& modulator) {
        return modulator.text(keys::modulator.target) == path;
    };
    if (std::ranges::none_of(workspace.session.scene().modulators, targets_path)) {
        return std::nullopt;
    }
    try {
        const Scene& played = workspace.controller.played(workspace.session.focus()).scene;
        const Address address = Address::find(played, path);
        return address.key.number(address.settings_in(played));
    } catch (const Error&) {
        return std::nullopt; // The played scene does not have this number yet.
    }
}

/// A slider whose range grows to include its value. Returns whether Remove was chosen from its menu.
bool draw_xform_row(Workspace& workspace, std::string_view label, const std::string& path, double& value,
                    Range range, bool removable = false) {
    ImGui::PushID(path.c_str());
    const std::optional<double> played = modulated_number(workspace, path);
    const ImU32 plain = removable ? theme::text : theme::muted;
    row_label_in(label, played ? theme::caution : plain);
    if (value < range.min || value > range.max) {
        const double reach = std::exp2(std::ceil(std::log2(std::abs(value))));
        range = {range.min < 0 || value < 0 ? -reach : 0, reach};
    }
    fill_slider(value, range, "%.3f");
    if (played) {
        mark_on_item(range.position_of(*played));
    }
    bool removes = false;
    if (ImGui::BeginPopupContextItem("menu")) {
        removes = removable && ImGui::MenuItem("Remove");
        draw_control_items(workspace, path, true);
        ImGui::EndPopup();
    }
    ImGui::PopID();
    return removes;
}

void draw_terms(Workspace& workspace, flame::Xform& xform, const std::string& prefix) {
    const flame::Variation* removed = nullptr;
    for (flame::Term& term : xform.terms) {
        const flame::Variation& variation = *term.variation;
        if (draw_xform_row(workspace, variation.name, prefix + std::string(variation.name), term.weight,
                           {-2, 2}, true)) {
            removed = &variation;
        }
        for (std::size_t i = 0; i < term.parameters.size(); ++i) {
            const auto& [name, fallback, typical] = variation.parameters[i];
            const double reach = std::abs(typical) >= 2 ? 16 : 2;
            const double before = term.parameters[i];
            draw_xform_row(workspace, fmt::format("    {}", name.substr(variation.name.size() + 1)),
                           prefix + std::string(name), term.parameters[i], {-reach, reach});
            // A parameter that counts something makes seams unless it is whole.
            const bool counts =
                reach > 2 && typical == std::round(typical) && ImGui::IsMouseDown(ImGuiMouseButton_Left);
            term.parameters[i] =
                counts && term.parameters[i] != before ? std::round(term.parameters[i]) : term.parameters[i];
        }
    }
    if (xform.terms.size() > 1) {
        std::erase_if(xform.terms, [&](const flame::Term& term) { return term.variation == removed; });
    }
}

void draw_affine(const char* label, Affine& map) {
    ImGui::PushID(label);
    for (int row = 0; row < 2; ++row) {
        glm::dvec3 numbers(map.linear[0][row], map.linear[1][row], map.offset[row]);
        ImGui::PushID(row);
        row_label(row == 0 ? label : "");
        ImGui::DragScalarN("##numbers", ImGuiDataType_Double, &numbers.x, 3, 0.002F, nullptr, nullptr, "%.3f",
                           ImGuiSliderFlags_NoRoundToFormat);
        ImGui::PopID();
        map.linear[0][row] = numbers.x;
        map.linear[1][row] = numbers.y;
        map.offset[row] = numbers.z;
    }
    ImGui::PopID();
}

void draw_chaos(flame::Xform& xform, std::size_t count) {
    for (std::size_t next = 0; next < count; ++next) {
        ImGui::PushID(static_cast<int>(next));
        row_label(fmt::format("To xform {}", next + 1));
        if (double weight = xform.chaos_to(next); fill_slider(weight, {0, std::max(4.0, weight)}, "%.2f")) {
            xform.chaos.resize(count, 1);
            xform.chaos[next] = weight;
        }
        ImGui::PopID();
    }
}

} // namespace

void XformPanel::draw_selector(Workspace& workspace, const flame::Flame& flame) {
    constexpr std::size_t per_line = 8;
    const float width = shared_width(per_line);
    const std::size_t count = flame.xforms.size();
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(0, ImGui::GetStyle().FramePadding.y));
    for (std::size_t index = 0; index <= count; ++index) {
        if (index % per_line != 0) {
            ImGui::SameLine();
        }
        const std::string label = index < count ? std::to_string(index + 1) : "Final";
        if (toggle_button(label.c_str(), index == (on_final_ ? count : workspace.selected_map), width)) {
            on_final_ = index == count;
            workspace.selected_map = on_final_ ? workspace.selected_map : index;
        }
    }
    ImGui::PopStyleVar();
}

void XformPanel::draw_variation_picker(flame::Xform& xform) {
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (!ImGui::BeginCombo("##add", "Add a variation",
                           ImGuiComboFlags_NoArrowButton | ImGuiComboFlags_HeightLarge)) {
        return;
    }
    if (ImGui::IsWindowAppearing()) {
        search_.clear();
        ImGui::SetKeyboardFocusHere();
    }
    ImGui::SetNextItemWidth(-FLT_MIN);
    bool takes_first =
        ImGui::InputTextWithHint("##search", "Search", &search_, ImGuiInputTextFlags_EnterReturnsTrue);
    for (int id = 0; const flame::Variation& variation : flame::variations()) {
        const bool is_listed =
            xform.find(&variation) == nullptr && variation.name.find(lowercase(search_)) != std::string::npos;
        if (is_listed && (list_item(id++, variation.name, false) || std::exchange(takes_first, false))) {
            xform.put(typical_term(variation, 0.25));
            ImGui::CloseCurrentPopup();
        }
    }
    ImGui::EndCombo();
}

void XformPanel::draw_buttons(Workspace& workspace, flame::Flame& flame) {
    const float width = shared_width(2);
    if (ImGui::Button(on_final_ && !flame.final ? "Add a final xform" : "Remove", {width, 0})) {
        if (on_final_) {
            flame.final = flame.final ? std::nullopt : std::optional(flame::Xform{.color_speed = 0});
        } else if (flame.xforms.size() > 1) {
            remove_xform(flame, workspace.selected_map);
            removed_ = workspace.selected_map;
            workspace.selected_map = std::min(workspace.selected_map, flame.xforms.size() - 1);
        }
    }
    if (!on_final_) {
        ImGui::SameLine();
        if (ImGui::Button("Copy", {width, 0}) && flame.xforms.size() < max_maps) {
            copy_xform(flame, std::exchange(workspace.selected_map, flame.xforms.size()));
        }
    }
}

bool XformPanel::draw(Workspace& workspace, flame::Flame& flame, const std::string& prefix) {
    const flame::Flame before = flame;
    workspace.selected_map = std::min(workspace.selected_map, flame.xforms.size() - 1);
    draw_selector(workspace, flame);
    draw_buttons(workspace, flame);
    if (on_final_ && !flame.final) {
        return flame != before;
    }
    flame::Xform& xform = on_final_ && flame.final ? *flame.final : flame.xforms[workspace.selected_map];
    const std::string own =
        on_final_ ? prefix + "final." : fmt::format("{}xforms.{}.", prefix, workspace.selected_map + 1);
    section_gap();
    draw_terms(workspace, xform, own);
    draw_variation_picker(xform);
    section_gap();
    if (on_final_) {
        draw_affine("Map", xform.map.transform);
        draw_xform_row(workspace, "Color", own + "color", xform.map.color, {0, 1});
    }
    draw_xform_row(workspace, "Color speed", own + "color_speed", xform.color_speed, {0, 1});
    draw_xform_row(workspace, "Opacity", own + "opacity", xform.opacity, {0, 1});
    Affine post = xform.post.value_or(flame::flat_similarity());
    draw_affine("Post map", post);
    xform.post = xform.post || post != flame::flat_similarity() ? std::optional(post) : std::nullopt;
    if (!on_final_) {
        row_label("Revolves");
        ImGui::Checkbox("##revolves", &xform.revolves);
        if (begin_section("Chaos", false)) {
            draw_chaos(xform, flame.xforms.size());
        }
    }
    // A number can be modulated only if the scene lists it, so a right-click stores the whole flame.
    return flame != before || (ImGui::IsWindowHovered() && ImGui::IsMouseClicked(ImGuiMouseButton_Right));
}

} // namespace fernlight::ui
