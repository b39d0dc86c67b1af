#include "ui/lines/automaton_drawing.hpp"

#include "models/geometry/plane.hpp"
#include "ui/widgets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

namespace fernlight::ui {
namespace {

constexpr std::size_t most_drawn_states = 24;

/// Runs of three or more become `1-4`.
std::string label_of_letters(const std::vector<int>& letters) {
    std::string label;
    for (std::size_t first = 0, last = 0; first < letters.size(); first = ++last) {
        while (last + 1 < letters.size() && letters[last + 1] == letters[last] + 1) {
            ++last;
        }
        label += (first > 0 ? " " : "") + name_of_letter(letters[first]);
        label += last > first ? (last > first + 1 ? "-" : " ") + name_of_letter(letters[last]) : "";
    }
    return label;
}

void draw_centred(const std::string& content, glm::vec2 center, ImU32 color) {
    const glm::vec2 size = from_imgui(ImGui::CalcTextSize(content.c_str()));
    ImGui::GetWindowDrawList()->AddText(to_imgui(glm::round(center - size / 2.0F)), color, content.c_str());
}

void draw_curved_arrow(const std::array<glm::vec2, 4>& points) {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddBezierCubic(to_imgui(points[0]), to_imgui(points[1]), to_imgui(points[2]), to_imgui(points[3]),
                          theme::muted, theme::points(3) / 2);
    const glm::vec2 back = glm::normalize(points[2] - points[3]) * theme::points(9);
    const glm::vec2 side = glm::vec2(-back.y, back.x) * 0.4F;
    canvas.AddTriangleFilled(to_imgui(points[3]), to_imgui(points[3] + back + side),
                             to_imgui(points[3] + back - side), theme::muted);
}

/// `outward` is the direction in which a self-loop is drawn.
void draw_link(glm::vec2 from, glm::vec2 to, glm::vec2 outward, float radius, const std::string& label) {
    if (from == to) {
        const glm::vec2 side = glm::vec2(-outward.y, outward.x) * 0.55F;
        const glm::vec2 leaving = glm::normalize(outward + side) * radius;
        const glm::vec2 arriving = glm::normalize(outward - side) * radius;
        draw_curved_arrow({from + leaving, from + 3.1F * leaving, from + 3.1F * arriving, from + arriving});
        draw_centred(label, from + outward * (2.4F * radius + theme::points(11)), theme::text);
        return;
    }
    const glm::vec2 along = glm::normalize(to - from);
    const glm::vec2 side(along.y, -along.x);
    const glm::vec2 bulge =
        (from + to) / 2.0F + side * std::min(0.22F * glm::distance(from, to), theme::points(30));
    const glm::vec2 start = from + glm::normalize(bulge - from) * radius;
    const glm::vec2 end = to + glm::normalize(bulge - to) * radius;
    draw_curved_arrow({start, glm::mix(start, bulge, 0.67F), glm::mix(end, bulge, 0.67F), end});
    draw_centred(label, glm::mix((start + end) / 2.0F, bulge, 0.5F) + side * theme::points(12), theme::text);
}

void draw_state(int state, bool accepting, glm::vec2 center, float radius) {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const ImU32 color = accepting ? theme::accent : theme::muted;
    canvas.AddCircleFilled(to_imgui(center), radius, theme::field);
    canvas.AddCircle(to_imgui(center), radius, color, 0, theme::points(3) / 2);
    if (accepting) {
        canvas.AddCircle(to_imgui(center), 0.8F * radius, color, 0, theme::points(1));
    }
    draw_centred(std::to_string(state), center, theme::text);
}

} // namespace

void draw_automaton(const Automaton& automaton, float height) {
    const std::vector<bool> live = automaton.live_states();
    const auto count = static_cast<std::size_t>(std::ranges::count(live, true));
    if (count > most_drawn_states || count == 0) {
        text(fmt::format("The automaton has {} states from which a word can be accepted.", count),
             theme::muted);
        return;
    }
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const glm::vec2 size(std::max(ImGui::GetContentRegionAvail().x, 1.0F),
                         count <= 2 ? theme::points(150) : height);
    ImGui::Dummy(to_imgui(size));
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(to_imgui(corner), to_imgui(corner + size), theme::popup,
                         ImGui::GetStyle().FrameRounding);

    const float radius = theme::points(count > 8 ? 11 : 17);
    const glm::vec2 ring = glm::max(size / 2.0F - 2.4F * radius - theme::points(26), theme::points(20));
    const glm::vec2 middle = corner + size / 2.0F + glm::vec2(0, count <= 2 ? radius : 0);
    std::map<int, glm::vec2> outward;
    for (int state = 0; state < std::ssize(live); ++state) {
        if (live[state]) {
            const double turns = static_cast<double>(outward.size()) / static_cast<double>(count);
            outward.emplace(state, direction(180 + 360 * turns) * (count > 1 ? 1.0 : 0.0));
        }
    }
    const auto center_of = [&](int state) {
        return middle + ring * outward[state] * (count == 2 ? 0.6F : 1.0F);
    };
    for (const auto& [state, out] : outward) {
        std::map<int, std::vector<int>> letters;
        for (int letter = 0; const int target : automaton.next[state]) {
            letters[target].push_back(letter++);
        }
        std::erase_if(letters, [&](const auto& link) { return !live[link.first]; });
        for (const auto& [target, read] : letters) {
            draw_link(center_of(state), center_of(target), count <= 2 || state == 0 ? glm::vec2(0, -1) : out,
                      radius, label_of_letters(read));
        }
    }
    for (const auto& [state, out] : outward) {
        draw_state(state, automaton.accepting[state], center_of(state), radius);
    }
    const glm::vec2 entry = center_of(0) - glm::vec2(radius, 0);
    const glm::vec2 tail = entry - glm::vec2(theme::points(24), 0);
    draw_curved_arrow({tail, tail, tail, entry});
}

} // namespace fernlight::ui
