#include "ui/lines/production_editor.hpp"

#include "core/error.hpp"
#include "models/lines/pattern.hpp"
#include "scene/language_value.hpp"
#include "scene/lines/keys.hpp"
#include "scene/lines/rgs_value.hpp"
#include "ui/lines/automaton_drawing.hpp"
#include "ui/widgets.hpp"

#include <imgui_stdlib.h>

namespace fernlight::ui {
namespace {

/// Resizes the alphabet. A new letter gets the transitions of the last letter.
Automaton with_letters(Automaton automaton, std::size_t letters, std::optional<std::size_t> removed) {
    for (std::vector<int>& row : automaton.next) {
        if (removed) {
            row.erase(row.begin() + static_cast<std::ptrdiff_t>(*removed));
        }
        row.resize(letters, row.back());
    }
    return minimized(automaton);
}

/// Draws a vector with half an arrowhead, on the side toward which it grows.
void draw_vector(glm::vec2 from, glm::vec2 to, bool mirrored, const std::string& name) {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const glm::vec2 along = (to - from) / std::max(glm::distance(from, to), 1e-3F);
    const glm::vec2 side = glm::vec2(along.y, -along.x) * (mirrored ? -1.0F : 1.0F);
    canvas.AddLine(to_imgui(from), to_imgui(to), IM_COL32(0, 0, 0, 170), theme::points(5));
    canvas.AddLine(to_imgui(from), to_imgui(to), IM_COL32_WHITE, theme::points(2));
    const glm::vec2 tip = to - along * theme::points(8);
    const glm::vec2 heel = tip - along * theme::points(16);
    canvas.AddTriangleFilled(to_imgui(tip), to_imgui(heel), to_imgui(heel + side * theme::points(9)),
                             IM_COL32_WHITE);
    const glm::vec2 badge = (from + to) / 2.0F;
    canvas.AddCircleFilled(to_imgui(badge), theme::points(10), theme::panel);
    canvas.AddText(to_imgui(glm::round(badge - from_imgui(ImGui::CalcTextSize(name.c_str())) / 2.0F)),
                   theme::text, name.c_str());
}

} // namespace

bool ProductionEditor::sync_with_layer(Workspace& workspace) {
    const auto* model = dynamic_cast<const RgsModel*>(&workspace.model());
    Session& session = workspace.session;
    if (model == nullptr || session.scene().layers[session.selected_layer()].kind != &rgs_kind()) {
        dragged_.clear();
        return false;
    }
    const Settings& settings = workspace.layer().settings;
    if (system_.generator.empty() ||
        (!ImGui::IsAnyItemActive() && session.shown().scene == session.scene())) {
        node_ = model->node_near(settings, workspace.time());
        system_ = model->system(node_);
        dragged_.clear();
        if (model->node_count() > 1) {
            session.transport() = {workspace.time_of_landmark(node_), false};
        }
        if (const Value language = rgs_settings_of(settings, node_).get(keys::rgs.language);
            language != language_source_) {
            language_source_ = language;
            language_ = language.as<std::string>();
            language_problem_.clear();
        }
    }
    return true;
}

void ProductionEditor::change(Workspace& workspace, const std::function<void(Settings&)>& edit,
                              std::string& problem) const {
    Settings settings = workspace.session.scene().layers[workspace.session.selected_layer()].settings;
    try {
        edit_rgs(settings, node_, edit);
        rgs_from_settings(rgs_settings_of(settings, node_));
        workspace.session.edit_layer([&](Layer& layer) { layer.settings = settings; });
        problem.clear();
    } catch (const Error& error) {
        problem = error.cause();
    }
}

void ProductionEditor::store_generator(Workspace& workspace, std::optional<std::size_t> removed) {
    const double depth = dynamic_cast<const RgsModel&>(workspace.model())
                             .depth_at(workspace.layer().settings, workspace.time());
    const auto edit = [&](Settings& settings) {
        const std::size_t letters = system_.generator.size();
        if (letters != system_.automaton.letters()) {
            system_.automaton = with_letters(system_.automaton, letters, removed);
            store_rgs(settings, system_);
        } else if (!settings.has(keys::growth.depth)) {
            settings.set(keys::growth.depth, depth); // An automatic depth would jump during a drag.
        }
        settings.set(keys::rgs.generator, value_from_vectors(system_.generator));
    };
    change(workspace, edit, vector_problem_);
}

void ProductionEditor::draw_vectors(Workspace& workspace) {
    std::vector<rgs::Vector>& vectors = system_.generator;
    const float square = ImGui::GetFrameHeight();
    const float button = theme::points(56);
    std::optional<std::size_t> removed;
    bool changed = false;
    for (int i = 0; i < std::ssize(vectors); ++i) {
        ImGui::PushID(i);
        ImGui::AlignTextToFramePadding();
        text(name_of_letter(i), theme::muted);
        ImGui::SameLine(ImGui::GetStyle().WindowPadding.x + theme::points(18));
        ImGui::SetNextItemWidth(-(square + 2 * button + 3 * ImGui::GetStyle().ItemSpacing.x));
        glm::dvec4 numbers(vectors[i].segment.from, vectors[i].segment.to);
        if (ImGui::DragScalarN("##ends", ImGuiDataType_Double, &numbers.x, 4, 0.002F, nullptr, nullptr,
                               "%.2f", ImGuiSliderFlags_NoRoundToFormat)) {
            vectors[i].segment = {{numbers.x, numbers.y}, {numbers.z, numbers.w}};
            changed = true;
        }
        ImGui::SameLine();
        if (toggle_button("Mirror", vectors[i].mirrored, button)) {
            vectors[i].mirrored = !vectors[i].mirrored;
            changed = true;
        }
        ImGui::SameLine();
        if (ImGui::Button("Swap", {button, 0})) {
            vectors[i].segment = vectors[i].segment.reversed();
            changed = true;
        }
        tooltip("Swap the two ends of this vector");
        ImGui::SameLine();
        removed =
            ImGui::Button("×", {square, 0}) && vectors.size() > 1 ? std::optional<std::size_t>(i) : removed;
        ImGui::PopID();
    }
    if (ImGui::Button("Add a vector", {shared_width(3), 0}) && vectors.size() < rgs::max_vectors) {
        const Segment last = vectors.back().segment;
        const Point joint = last.at(0.5) + times(last.span(), {0, 0.25});
        vectors.back().segment.to = joint;
        vectors.push_back({{joint, last.to}, vectors.back().mirrored});
        changed = true;
    } else if (removed) {
        vectors.erase(vectors.begin() + static_cast<std::ptrdiff_t>(*removed));
    }
    tooltip("Splits the last vector in two, with a bend between them");
    if (changed || removed) {
        store_generator(workspace, removed);
    }
    problem_text(vector_problem_);
}

void ProductionEditor::draw_language(Workspace& workspace) {
    const bool has_all = system_.automaton == Automaton::universal(system_.automaton.letters());
    row_label("Language");
    if (ImGui::InputTextWithHint("##language", has_all ? "all words" : "given as a table", &language_)) {
        change(
            workspace,
            [&](Settings& settings) {
                allow_all_words(settings);
                settings.set(keys::rgs.language, language_);
            },
            language_problem_);
        language_source_ = language_problem_.empty() ? Value(language_) : language_source_;
    }
    tooltip("A regular expression, such as (.[34]*)?\nA word starts with its innermost letter.");
    problem_text(language_problem_);
    const auto& model = dynamic_cast<const RgsModel&>(workspace.model());
    draw_automaton(model.system(std::min(node_, model.node_count() - 1)).automaton,
                   std::clamp(ImGui::GetContentRegionAvail().y, theme::points(170), theme::points(360)));
}

void ProductionEditor::draw_fields(Workspace& workspace) {
    if (sync_with_layer(workspace)) {
        section_gap();
        draw_vectors(workspace);
        section_gap();
        draw_language(workspace);
    }
}

Point& ProductionEditor::point_of(End end) {
    Segment& segment = system_.generator[end / 2].segment;
    return end % 2 == 0 ? segment.from : segment.to;
}

void ProductionEditor::drag(Workspace& workspace, Point to, double snap_distance) {
    to.y = std::abs(to.y) < snap_distance ? 0 : to.y;
    std::vector<Point> snap_points{{0, 0}, {1, 0}};
    for (End end = 0; end < 2 * system_.generator.size(); ++end) {
        if (std::ranges::none_of(dragged_, [&](End held) { return held / 2 == end / 2; })) {
            snap_points.push_back(point_of(end));
        }
    }
    for (const Point snap_point : snap_points) {
        to = glm::distance(snap_point, to) < snap_distance ? snap_point : to;
    }
    for (const End end : dragged_) {
        point_of(end) = to;
    }
    store_generator(workspace);
}

bool ProductionEditor::draw_handles(Workspace& workspace, const Rectangle& canvas) {
    if (!sync_with_layer(workspace)) {
        return false;
    }
    const LinePose pose = dynamic_cast<const RgsModel&>(workspace.model())
                              .pose_at(workspace.layer().settings, workspace.time());
    const View view = workspace.view(canvas.pixels().aspect());
    const rgs::Vector frame =
        rgs::Vector{{{0, 0}, direction(pose.degrees)}}.to_parent(system_.initiator.front());
    const Point bending(1, std::abs(pose.bend) < 0.05 ? 1 : pose.bend);
    const auto on_screen = [&](Point point) {
        return point_on(canvas, view, frame.to_parent(point * bending));
    };
    const glm::vec2 mouse = from_imgui(ImGui::GetMousePos());
    std::optional<End> hot;
    float nearest = theme::points(12);
    for (End end = 0; end < 2 * system_.generator.size() && ImGui::IsItemHovered(); ++end) {
        // Where several ends meet, pick the vector that is on the mouse's side of the joint.
        const float distance =
            glm::distance(on_screen(glm::mix(point_of(end), point_of(end ^ 1U), 0.005)), mouse);
        hot = distance < nearest ? end : hot;
        nearest = std::min(nearest, distance);
    }
    if (hot && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        for (End end = 0; end < 2 * system_.generator.size(); ++end) {
            if (end == hot || (!ImGui::GetIO().KeyShift &&
                               glm::distance(point_of(end), point_of(*hot)) <= lines::same_point)) {
                dragged_.push_back(end);
            }
        }
    } else if (!dragged_.empty() && ImGui::IsMousePosValid() &&
               from_imgui(ImGui::GetIO().MouseDelta) != glm::vec2(0)) {
        // Automatic framing would move the handle from under the mouse.
        workspace.session.edit_layer([&](Layer& layer) { set_view(layer, view); });
        drag(workspace, frame.to_local(view.world_from_pixel(mouse - canvas.low, canvas.pixels())) / bending,
             theme::points(7) / glm::distance(on_screen({0, 0}), on_screen({1, 0})));
    }
    ImGui::GetWindowDrawList()->AddLine(to_imgui(on_screen({0, 0})), to_imgui(on_screen({1, 0})),
                                        theme::muted);
    for (int letter = 0; const rgs::Vector& vector : system_.generator) {
        draw_vector(on_screen(vector.segment.from), on_screen(vector.segment.to),
                    vector.mirrored != frame.mirrored, name_of_letter(letter++));
    }
    for (End end = 0; end < 2 * system_.generator.size(); ++end) {
        draw_handle(on_screen(point_of(end)), hot && point_of(*hot) == point_of(end));
    }
    return !dragged_.empty();
}

} // namespace fernlight::ui
