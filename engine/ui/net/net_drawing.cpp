#include "ui/net/net_drawing.hpp"

#include "core/text.hpp"
#include "models/petri/layout.hpp"
#include "ui/widgets.hpp"

#include <fmt/core.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <numbers>

namespace fernlight::ui {
namespace {

using Kind = NetPart::Kind;

constexpr ImU32 arc_color = IM_COL32(112, 124, 126, 255);
constexpr ImU32 inhibitor_color = IM_COL32(214, 128, 116, 255);
constexpr ImU32 token_color = IM_COL32(255, 214, 120, 255);
constexpr glm::vec2 bar_shape{0.3F, 0.9F}; ///< Half the width and height, in place radii.

bool inhibits(const petri::Arc& arc) { return arc.kind == petri::ArcKind::inhibitor; }
glm::vec2 direction_of(glm::vec2 way) { return way / std::max(glm::length(way), 1e-3F); }
glm::vec2 left_of(glm::vec2 way) { return {way.y, -way.x}; }

ImU32 outline_of(NetPart part, const NetDecoration& decoration, ImU32 otherwise) {
    if (part == decoration.selected) {
        return IM_COL32_WHITE;
    }
    return part == decoration.hovered ? theme::text : otherwise;
}

} // namespace

glm::vec2 NetDrawing::Curve::at(float fraction) const {
    return glm::mix(glm::mix(from, control, fraction), glm::mix(control, to, fraction), fraction);
}

void NetDrawing::request_layout(bool from_scratch) {
    std::vector<std::optional<glm::dvec2>> hints;
    for (const std::string& name : node_names_) {
        const auto found = positions_.find(name);
        hints.push_back(found != positions_.end() ? std::optional(found->second) : std::nullopt);
    }
    // With many new nodes, treat this as a different net and not as an edit.
    if (from_scratch || std::count(hints.begin(), hints.end(), std::nullopt) > 2) {
        hints.clear();
        zoom_ = 1;
        offset_ = {};
    }
    layout_.request([net = net_, names = node_names_, hints] {
        Positions positions;
        for (std::size_t i = 0; const glm::dvec2& position : petri::lay_out(net, hints)) {
            positions[names[i++]] = position;
        }
        return positions;
    });
}

void NetDrawing::reset_layout() { request_layout(true); }

void NetDrawing::update(const petri::Net& net, const Rectangle& place) {
    if (net != net_) {
        net_ = net;
        node_names_.clear();
        for (const petri::Place& one : net.places) {
            node_names_.push_back("place " + one.name);
        }
        for (std::size_t i = 0; i < net.transitions.size(); ++i) {
            node_names_.push_back(std::to_string(i));
        }
        request_layout(false);
    }
    if (std::optional<Positions> positions = layout_.poll()) {
        positions_ = std::move(*positions);
    }
    place_ = place;
    fit();
}

void NetDrawing::fit() {
    glm::vec2 low(-0.5F);
    glm::vec2 high(0.5F);
    points_.clear();
    for (const std::string& name : node_names_) {
        const auto found = positions_.find(name);
        points_.emplace_back(found != positions_.end() ? found->second : glm::dvec2(0));
        low = glm::min(low, points_.back());
        high = glm::max(high, points_.back());
    }
    // The drawing may stretch a little to fill its room.
    glm::vec2 scale = glm::max(place_.size() - theme::points(64), 1.0F) / (high - low);
    scale = zoom_ * glm::min(scale, std::min(1.5F * std::min(scale.x, scale.y), theme::points(130)));
    for (glm::vec2& point : points_) {
        point = (place_.low + place_.high) / 2.0F + offset_ + scale * (point - (low + high) / 2.0F);
    }
    radius_ = std::clamp(0.26F * std::min(scale.x, scale.y), 1.5F, theme::points(17));
}

void NetDrawing::zoom(float factor, glm::vec2 anchor) {
    factor = std::clamp(zoom_ * factor, 1.0F, 30.0F) / zoom_;
    zoom_ *= factor;
    const glm::vec2 from_middle = anchor - (place_.low + place_.high) / 2.0F;
    offset_ = zoom_ > 1.001F ? from_middle + (offset_ - from_middle) * factor : glm::vec2(0);
}

glm::vec2 NetDrawing::position_of(NetPart node) const {
    return points_[(node.kind == Kind::place ? 0 : net_.places.size()) + node.index];
}

NetDrawing::Curve NetDrawing::curve_of(std::size_t index) const {
    const petri::Arc& arc = net_.arcs[index];
    const glm::vec2 circle = position_of({Kind::place, arc.place});
    const glm::vec2 bar = position_of({Kind::transition, arc.transition});
    // Arcs between the same two nodes bend apart, unless they are an input and an output of equal weight.
    float bend = 0;
    for (const petri::Arc& other :
         std::ranges::equal_range(net_.arcs, arc.transition, {}, &petri::Arc::transition)) {
        const bool only_reads =
            !inhibits(arc) && !inhibits(other) && other.weight == arc.weight && other.formula == arc.formula;
        if (other.place == arc.place && other.kind != arc.kind && !only_reads) {
            bend += other.kind < arc.kind ? 1.0F : -1.0F;
        }
    }
    const glm::vec2 control =
        (circle + bar) / 2.0F + 0.8F * radius_ * bend * left_of(direction_of(bar - circle));
    const glm::vec2 off_bar = direction_of(control - bar);
    const glm::vec2 exits = radius_ * bar_shape / glm::max(glm::abs(off_bar), 1e-3F);
    const glm::vec2 at_bar = bar + off_bar * (std::min(exits.x, exits.y) + 1);
    const glm::vec2 at_circle = circle + direction_of(control - circle) * (radius_ + 1);
    return arc.kind == petri::ArcKind::output ? Curve{at_bar, control, at_circle}
                                              : Curve{at_circle, control, at_bar};
}

NetPart NetDrawing::part_at(glm::vec2 point) const {
    NetPart nearest;
    float least = radius_ + theme::points(3);
    const int places = static_cast<int>(net_.places.size());
    for (int i = 0; i < std::ssize(points_); ++i) {
        if (const float distance = glm::distance(point, points_[i]); distance < least) {
            least = distance;
            nearest = i < places ? NetPart{Kind::place, i} : NetPart{Kind::transition, i - places};
        }
    }
    least = nearest.is_node() ? 0 : theme::points(6);
    for (std::size_t i = 0; i < net_.arcs.size(); ++i) {
        const Curve curve = curve_of(i);
        const glm::vec2 chord = curve.to - curve.from;
        const float fraction = std::clamp(
            glm::dot(point - curve.from, chord) / std::max(glm::dot(chord, chord), 1.0F), 0.0F, 1.0F);
        if (const float distance = glm::distance(point, curve.at(fraction)); distance < least) {
            least = distance;
            nearest = {Kind::arc, static_cast<int>(i)};
        }
    }
    return nearest;
}

void NetDrawing::draw_label(std::string_view content, glm::vec2 center, unsigned color, float width) const {
    const std::string shown = excerpt(content);
    const glm::vec2 full = from_imgui(ImGui::CalcTextSize(shown.c_str()));
    const float scale = std::min({0.88F, radius_ / theme::points(13), width / std::max(full.x, 1.0F)});
    if (scale > 0.45F) {
        ImGui::GetWindowDrawList()->AddText(ImGui::GetFont(), scale * ImGui::GetFontSize(),
                                            to_imgui(center - scale * full / 2.0F), color, shown.c_str());
    }
}

void NetDrawing::draw_arc(std::size_t index, const NetDecoration& decoration) const {
    const petri::Arc& arc = net_.arcs[index];
    const NetPart self{Kind::arc, static_cast<int>(index)};
    const NetPart focus = decoration.hovered.kind != Kind::none ? decoration.hovered : decoration.selected;
    const bool in_focus = focus == self || focus == NetPart{Kind::place, arc.place} ||
                          focus == NetPart{Kind::transition, arc.transition};
    const bool fires_next = arc.transition == decoration.next;
    // In a crowded drawing, only the arcs in focus and those that fire next are bright and labelled.
    const bool is_dimmed =
        static_cast<float>(net_.arcs.size()) > 24 * zoom_ * zoom_ && !in_focus && !fires_next;
    ImU32 color = in_focus ? theme::text : arc_color;
    color = fires_next ? theme::accent : color;
    color = outline_of(self, decoration, inhibits(arc) ? inhibitor_color : color);
    color &= is_dimmed ? IM_COL32(255, 255, 255, 150) : IM_COL32_WHITE;

    const Curve curve = curve_of(index);
    const glm::vec2 way = direction_of(curve.to - curve.control);
    const float head = 0.5F * radius_;
    const glm::vec2 neck = curve.to - head * way;
    const float thickness = theme::points(decoration.selected == self ? 2 : 1);
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddBezierQuadratic(to_imgui(curve.from), to_imgui(curve.control), to_imgui(neck), color, thickness,
                              8);
    if (inhibits(arc)) {
        canvas.AddCircle(to_imgui(curve.to - head / 2 * way), head / 2, color, 12, thickness);
    } else {
        canvas.AddTriangleFilled(to_imgui(curve.to), to_imgui(neck - 0.4F * head * left_of(way)),
                                 to_imgui(neck + 0.4F * head * left_of(way)), color);
    }
    if (!is_dimmed && (arc.weight != 1 || !arc.formula.empty())) {
        draw_label(arc.formula.empty() ? std::to_string(arc.weight) : arc.formula,
                   curve.at(0.5F) + 0.5F * radius_ * left_of(way),
                   inhibits(arc) ? inhibitor_color : theme::text, 5 * radius_);
    }
}

void NetDrawing::draw_place(int index, const NetDecoration& decoration) const {
    const glm::vec2 center = position_of({Kind::place, index});
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddCircleFilled(to_imgui(center), radius_, theme::field);
    canvas.AddCircle(to_imgui(center), radius_, outline_of({Kind::place, index}, decoration, theme::muted), 0,
                     theme::points(3) / 2);
    const petri::Tokens tokens = index < std::ssize(decoration.marking) ? decoration.marking[index] : 0;
    constexpr petri::Tokens most_dots = 5;
    for (int i = 0; tokens <= most_dots && i < tokens; ++i) {
        const float angle =
            2 * std::numbers::pi_v<float> * static_cast<float>(i) / static_cast<float>(tokens);
        const float spread = tokens > 1 ? 0.45F * radius_ : 0;
        canvas.AddCircleFilled(to_imgui(center + spread * glm::vec2(std::sin(angle), -std::cos(angle))),
                               radius_ * (tokens > 1 ? 0.2F : 0.3F), token_color);
    }
    if (tokens > most_dots) {
        const std::string count = tokens < 10000 ? std::to_string(tokens) : short_count(tokens);
        draw_label(count, center, token_color, 1.85F * radius_);
    }
    const auto& [name, capacity] = net_.places[index];
    draw_label(capacity ? fmt::format("{} <= {}", name, *capacity) : name,
               center + glm::vec2(0, 1.6F * radius_), theme::text, 7 * radius_);
}

void NetDrawing::draw_transition(int index, const NetDecoration& decoration) const {
    const glm::vec2 center = position_of({Kind::transition, index});
    const bool enabled = std::ranges::count(decoration.enabled, index) > 0;
    const ImVec2 low = to_imgui(center - radius_ * bar_shape);
    const ImVec2 high = to_imgui(center + radius_ * bar_shape);
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(low, high, enabled ? theme::accent : arc_color, radius_ / 8);
    canvas.AddRect(low, high, outline_of({Kind::transition, index}, decoration, 0), radius_ / 8, 0,
                   theme::points(2));
    draw_label(net_.transition_label(index), center + glm::vec2(0, 1.45F * radius_),
               enabled ? theme::accent : theme::muted, 7 * radius_);
}

void NetDrawing::draw(const NetDecoration& decoration) const {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(to_imgui(place_.low), to_imgui(place_.high), IM_COL32(10, 12, 13, 255),
                         theme::points(6));
    if (positions_.empty()) {
        return;
    }
    canvas.PushClipRect(to_imgui(place_.low), to_imgui(place_.high), true);
    for (std::size_t arc = 0; arc < net_.arcs.size(); ++arc) {
        draw_arc(arc, decoration);
    }
    for (int transition = 0; transition < std::ssize(net_.transitions); ++transition) {
        draw_transition(transition, decoration);
    }
    for (int place = 0; place < std::ssize(net_.places); ++place) {
        draw_place(place, decoration);
    }
    canvas.PopClipRect();
}

} // namespace fernlight::ui
