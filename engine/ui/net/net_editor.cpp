#include "ui/net/net_editor.hpp"

#include "models/petri/net_text.hpp"
#include "scene/petri/keys.hpp"
#include "ui/net/analysis_view.hpp"
#include "ui/net/net_edits.hpp"
#include "ui/net/part_fields.hpp"
#include "ui/widgets.hpp"

#include <imgui_stdlib.h>

#include <utility>

namespace fernlight::ui {
namespace {

bool exists_in(const petri::Net& net, NetPart part) {
    switch (part.kind) {
    case NetPart::Kind::place: return part.index < std::ssize(net.places);
    case NetPart::Kind::transition: return part.index < std::ssize(net.transitions);
    case NetPart::Kind::arc: return part.index < std::ssize(net.arcs);
    default: return false;
    }
}

std::string description_of(const petri::Net& net, NetPart part, const petri::Marking& marking) {
    if (part.kind == NetPart::Kind::place) {
        return fmt::format("{}: {} tokens", net.places[part.index].name, marking[part.index]);
    }
    return part.is_node() ? petri::text_of_transition(net, part.index) : "";
}

/// Whether the mouse has stayed where its left button went down.
bool is_click() { return ImGui::GetIO().MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] < theme::points(16); }

} // namespace

bool NetEditor::update(Workspace& workspace) {
    holder_ =
        workspace.editing && workspace.overlay ? dynamic_cast<const NetSource*>(&workspace.model()) : nullptr;
    if (holder_ == nullptr || !showing_analysis_) {
        analysis_job_.cancel_unfinished();
    }
    if (holder_ == nullptr) {
        typing_.reset();
        return false;
    }
    for (NetPart* part : {&selected_, &pressed_}) {
        *part = exists_in(holder_->net(), *part) ? *part : NetPart();
    }
    game_.update(workspace);
    return true;
}

void NetEditor::draw_toolbar(Workspace& workspace) {
    const float width = shared_width(4);
    if (selected_.kind != NetPart::Kind::none) {
        const float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
        draw_part_fields(workspace, holder_->net(), selected_);
        ImGui::SetCursorPosX(right - width);
        const bool by_key =
            ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Delete), false) && !ImGui::GetIO().WantTextInput;
        if (ImGui::Button("Delete", {width, 0}) || by_key) {
            remove_part(workspace, std::exchange(selected_, {}));
        }
        return;
    }
    for (const auto& [label, kind] :
         {std::pair("+ Place", NetPart::Kind::place), {"+ Transition", NetPart::Kind::transition}}) {
        if (ImGui::Button(label, {width, 0})) {
            add_node(workspace, kind);
        }
        tooltip("You can also drag from a node to another for an arc, with Shift for an inhibitor arc, or to "
                "empty space for "
                "a new node");
        ImGui::SameLine();
    }
    if (ImGui::Button("Auto layout", {width, 0})) {
        drawing_.reset_layout();
    }
    tooltip("Lay the net out again from scratch");
    ImGui::SameLine();
    workspace.editing = !ImGui::Button("Close", {width, 0});
}

void NetEditor::handle_mouse(Workspace& workspace, NetPart hovered) {
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemActivated()) {
        pressed_ = hovered;
    } else if (ImGui::IsItemActive() && pressed_.is_node()) {
        ImGui::GetWindowDrawList()->AddLine(to_imgui(drawing_.position_of(pressed_)), io.MousePos,
                                            io.KeyShift ? theme::alarm : theme::accent, theme::points(2));
    } else if (ImGui::IsItemActive()) {
        drawing_.pan(from_imgui(io.MouseDelta));
    } else if (ImGui::IsItemDeactivated() && (is_click() || hovered == pressed_)) {
        selected_ = pressed_;
    } else if (ImGui::IsItemDeactivated() && pressed_.is_node() && ImGui::IsItemHovered()) {
        connect(workspace, pressed_, hovered.is_node() ? hovered : NetPart(), io.KeyShift);
        selected_ = {};
    }
    if (hovered.kind == NetPart::Kind::transition && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
        game_.fire(hovered.index);
    }
    if (ImGui::IsItemHovered() && io.MouseWheel != 0) {
        drawing_.zoom(std::exp2(0.3F * io.MouseWheel), from_imgui(io.MousePos));
    }
}

void NetEditor::draw_net(Workspace& workspace, float height) {
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const glm::vec2 size = glm::max(glm::vec2(ImGui::GetContentRegionAvail().x, height), 1.0F);
    drawing_.update(holder_->net(), {corner, corner + size});
    ImGui::InvisibleButton("net", to_imgui(size));
    NetDecoration decoration = game_.decoration();
    decoration.selected = selected_;
    decoration.hovered =
        ImGui::IsItemHovered() ? drawing_.part_at(from_imgui(ImGui::GetMousePos())) : NetPart();
    drawing_.draw(decoration);
    tooltip(description_of(holder_->net(), decoration.hovered, decoration.marking));
    handle_mouse(workspace, decoration.hovered);
}

void NetEditor::apply_text(Workspace& workspace, Typing& typing) const {
    try {
        const petri::Net net =
            petri::parse_net(typing.text, holder_->variables_at(workspace.layer().settings, 0).names);
        Layer changed = typing.layer;
        holder_->replace_net(changed.settings, typing.text, transition_origins(typing.net, net));
        workspace.session.edit_layer([&](Layer& layer) { layer = changed; });
        typing.problem.clear();
    } catch (const Error& error) {
        const int line = error.where().line;
        typing.problem = line > 0 ? fmt::format("Line {}: {}", line, error.cause()) : error.cause();
    }
}

void NetEditor::draw_text(Workspace& workspace) {
    const Layer layer = workspace.session.scene().layers[workspace.session.selected_layer()];
    if (!layer.settings.has(keys::tokens.net)) {
        return;
    }
    const std::string problem = typing_ ? typing_->problem : "";
    const float room = ImGui::GetContentRegionAvail().x;
    const float problem_height =
        problem.empty() ? 0 : ImGui::CalcTextSize(problem.c_str(), nullptr, false, room).y + theme::points(6);
    std::string content = typing_ ? typing_->text : layer.settings.text(keys::tokens.net);
    const bool changed = ImGui::InputTextMultiline("##net", &content, {room, -problem_height - 1});
    if (ImGui::IsItemActivated()) {
        typing_ = {layer, holder_->net(), content, problem};
    }
    if (typing_ && changed) {
        typing_->text = content;
        apply_text(workspace, *typing_);
    }
    // Invalid text stays so that the user can correct it, until the net changes in some other way.
    if (typing_ && !ImGui::IsItemActive()) {
        typing_->layer = ImGui::IsItemDeactivated() ? layer : typing_->layer;
        if (typing_->problem.empty() ||
            typing_->layer.settings.get(keys::tokens.net) != layer.settings.get(keys::tokens.net)) {
            typing_.reset();
        }
    }
    problem_text(problem);
}

void NetEditor::draw(Workspace& workspace, const Rectangle& place) {
    begin_panel("net editor", place, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    draw_toolbar(workspace);
    draw_net(workspace, std::floor(0.54F * place.size().y));
    game_.draw_controls();
    const float half = shared_width(2);
    showing_analysis_ = !toggle_button("Text", !showing_analysis_, half) && showing_analysis_;
    ImGui::SameLine();
    showing_analysis_ = toggle_button("Analysis", showing_analysis_, half) || showing_analysis_;
    if (showing_analysis_) {
        ImGui::Spacing();
        draw_analysis(workspace, analysis_job_, game_.start_marking());
    } else {
        draw_text(workspace);
    }
    ImGui::End();
}

bool NetEditor::draw_handles(Workspace& workspace, const Rectangle& canvas) {
    if (const auto* chaos = dynamic_cast<const PetriChaosModel*>(holder_)) {
        return vertices_.draw(workspace, *chaos, canvas);
    }
    const std::optional<glm::dvec2> point = game_.point();
    if (holder_ == nullptr || !point) {
        return false;
    }
    const View view = workspace.view(canvas.pixels().aspect());
    if (ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(ImGuiMouseButton_Left) && is_click()) {
        game_.follow(view.world_from_pixel(glm::floor(from_imgui(ImGui::GetMousePos()) - canvas.low) + 0.5F,
                                           canvas.pixels()));
        workspace.session.transport().playing = false; // A moving marking would start the game again.
    }
    const ImVec2 center = to_imgui(point_on(canvas, view, *point));
    ImGui::GetWindowDrawList()->AddCircle(center, theme::points(8), IM_COL32(0, 0, 0, 200), 0,
                                          theme::points(5));
    ImGui::GetWindowDrawList()->AddCircle(center, theme::points(8), IM_COL32_WHITE, 0, theme::points(2));
    return false;
}

} // namespace fernlight::ui
