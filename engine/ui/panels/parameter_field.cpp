#include "ui/panels/parameter_field.hpp"

#include "core/color.hpp"
#include "formats/toml.hpp"
#include "models/palette/bundled.hpp"
#include "scene/key_path.hpp"
#include "scene/palette_value.hpp"
#include "ui/widgets.hpp"

#include <fmt/core.h>
#include <glm/common.hpp>
#include <imgui_stdlib.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight::ui {
namespace {

using Change = std::optional<Value>;

Change change_if(bool changed, Value value) { return changed ? Change(std::move(value)) : std::nullopt; }

/// `finish.glow_radius` is shown as "Glow radius".
std::string label_of(const Parameter& parameter) {
    std::string label(parameter.key.substr(parameter.key.find('.') + 1));
    std::ranges::replace(label, '_', ' ');
    label.front() = static_cast<char>(label.front() - 'a' + 'A');
    return label;
}

/// Rounds to a whole number, or in a logarithmic range to the nearest of 0.5, 0.75, 1, 1.5, 2, 3, 4, 6 and so
/// on.
double nearest_musical_length(double length, const Range& range) {
    if (!range.logarithmic) {
        return std::round(length);
    }
    const double octave = std::exp2(std::floor(std::log2(length)));
    return std::clamp(octave * std::round(2 * length / octave) / 2, range.min, range.max);
}

Change real_field(const Parameter& parameter, double value) {
    const Range& range = parameter.range;
    if (range.max > 1e6 * (range.logarithmic ? range.min : 1)) { // Too wide for a slider.
        const auto speed = static_cast<float>(range.logarithmic ? 0.005 * value : 0.02);
        const bool changed =
            ImGui::DragScalar("##value", ImGuiDataType_Double, &value, speed, &range.min, &range.max, "%.5g",
                              ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat);
        return change_if(changed, value);
    }
    if (range.max > 1e4) {
        const bool changed = ImGui::DragScalar(
            "##value", ImGuiDataType_Double, &value, static_cast<float>(0.05 + 0.005 * value), &range.min,
            &range.max, fmt::format("%.4g {}", parameter.unit).c_str(), ImGuiSliderFlags_AlwaysClamp);
        return change_if(changed, value);
    }
    if (parameter.type == Type::reals &&
        range.max >= 256) { // Its fractions matter, and a slider would lose them.
        const bool changed =
            ImGui::DragScalar("##value", ImGuiDataType_Double, &value, 0.04F, &range.min, &range.max,
                              fmt::format("%.2f {}", parameter.unit).c_str(), ImGuiSliderFlags_AlwaysClamp);
        return change_if(changed, value);
    }
    const int fine_decimals = range.max < 0.5 ? 3 : 2;
    const int decimals = range.max - range.min >= 90 && !range.logarithmic ? 0 : fine_decimals;
    const bool is_musical = parameter.unit == "beats" || parameter.unit == "bars";
    const bool changed = fill_slider(
        value, range,
        fmt::format("%{} {}", is_musical ? ".4g" : fmt::format(".{}f", decimals), parameter.unit));
    return change_if(changed, is_musical && ImGui::IsMouseDown(ImGuiMouseButton_Left)
                                  ? nearest_musical_length(value, range)
                                  : value);
}

Change integer_field(const Parameter& parameter, std::int64_t value) {
    const auto low = static_cast<std::int64_t>(parameter.range.min);
    const auto high = static_cast<std::int64_t>(parameter.range.max);
    const float speed = std::max(parameter.range.logarithmic ? 0.005F * static_cast<float>(value) : 0, 0.1F);
    const bool changed = ImGui::DragScalar("##value", ImGuiDataType_S64, &value, speed, &low, &high, nullptr,
                                           ImGuiSliderFlags_AlwaysClamp);
    return change_if(changed, value);
}

Change choice_field(const Parameter& parameter, const std::string& current) {
    Change change;
    if (ImGui::BeginCombo("##value", current.c_str(), ImGuiComboFlags_NoArrowButton)) {
        for (int i = 0; i < std::ssize(parameter.choices); ++i) {
            if (list_item(i, parameter.choices[i], parameter.choices[i] == current)) {
                change = parameter.choices[i];
            }
        }
        ImGui::EndCombo();
    }
    return change;
}

Change point_field(glm::dvec2 point) {
    const bool changed = ImGui::DragScalarN("##value", ImGuiDataType_Double, &point.x, 2, 0.002F, nullptr,
                                            nullptr, "%.5g", ImGuiSliderFlags_NoRoundToFormat);
    return change_if(changed, Value::list_of({point.x, point.y}));
}

Change extent_field(const Range& range, glm::ivec2 sides) {
    const bool changed = ImGui::DragInt2("##value", &sides.x, 0.5F, static_cast<int>(range.min),
                                         static_cast<int>(range.max), "%d", ImGuiSliderFlags_AlwaysClamp);
    return change_if(changed, Value::List{sides.x, sides.y});
}

/// Returns `shape` with its numbers replaced by those at the front of `numbers`, which are consumed.
Value with_numbers(const Value& shape, std::span<const double>& numbers) {
    const auto* items = shape.get_if<Value::List>();
    if (items == nullptr) {
        return std::exchange(numbers, numbers.subspan(1)).front();
    }
    Value::List list;
    for (const Value& item : *items) {
        list.push_back(with_numbers(item, numbers));
    }
    return list;
}

/// Three numbers to a line, and a gap after each nine.
Change array_field(const Range& range, const Value& value) {
    std::vector<double> numbers = flattened(value).value_or(std::vector<double>());
    bool changed = false;
    ImGui::BeginGroup();
    for (int first = 0; first < std::ssize(numbers); first += 3) {
        if (first > 0 && first % 9 == 0) {
            ImGui::Spacing();
        }
        ImGui::PushID(first);
        ImGui::SetNextItemWidth(-FLT_MIN);
        changed |= ImGui::DragScalarN("##value", ImGuiDataType_Double, &numbers[first],
                                      std::min(static_cast<int>(numbers.size()) - first, 3), 0.005F,
                                      &range.min, &range.max, "%.4g",
                                      ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat);
        ImGui::PopID();
    }
    ImGui::EndGroup();
    std::span<const double> rest(numbers);
    return changed ? Change(with_numbers(value, rest)) : std::nullopt;
}

Change color_field(glm::vec3 srgb) {
    const bool changed =
        ImGui::ColorEdit3("##value", &srgb.x, ImGuiColorEditFlags_DisplayHex | ImGuiColorEditFlags_NoOptions);
    return change_if(changed, hex_from_srgb(srgb));
}

void draw_swatch(ImDrawList& canvas, const Palette& palette, const Rectangle& place) {
    constexpr int strips = 32;
    const auto edge = [&](int i) {
        return glm::mix(place.low.x, place.high.x, static_cast<float>(i) / strips);
    };
    const auto color = [&](int i) {
        return color_from_srgb(palette.srgb_at(static_cast<double>(i) / strips));
    };
    for (int i = 0; i < strips; ++i) {
        canvas.AddRectFilledMultiColor({edge(i), place.low.y}, {edge(i + 1), place.high.y}, color(i),
                                       color(i + 1), color(i + 1), color(i));
    }
}

/// The rectangle of a palette swatch, on the right of a line that starts at `corner`.
Rectangle swatch_place(glm::vec2 corner, glm::vec2 line) {
    return {corner + line * glm::vec2(0.56F, 0.3F),
            corner + glm::vec2(line.x - theme::points(8), 0.7F * line.y)};
}

Change palette_field(const Value& value, bool is_set) {
    const auto* name = value.get_if<std::string>();
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const glm::vec2 line(ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight());
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const char* shown = name != nullptr ? name->c_str() : "custom";
    Change change;
    if (ImGui::BeginCombo("##value", is_set ? shown : "default",
                          ImGuiComboFlags_NoArrowButton | ImGuiComboFlags_HeightLargest)) {
        const std::vector<std::string_view> names = bundled_palette_names();
        for (int i = 0; i < std::ssize(names); ++i) {
            const Rectangle place =
                swatch_place(from_imgui(ImGui::GetCursorScreenPos()),
                             {ImGui::GetContentRegionAvail().x, ImGui::GetTextLineHeight()});
            if (list_item(i, names[i], is_set && names[i] == shown)) {
                change = names[i];
            }
            draw_swatch(*ImGui::GetWindowDrawList(), palette_from_value(names[i]), place);
        }
        ImGui::EndCombo();
    }
    if (is_set) {
        draw_swatch(canvas, palette_from_value(value), swatch_place(corner, line));
    }
    return change;
}

/// A field for a value written as in a scene file. Enter applies it. Invalid TOML is returned as text, which
/// the parameter then rejects.
Change toml_field(const Value& value) {
    std::string content = value.is_null() ? "" : toml_from_value(value);
    if (!ImGui::InputTextWithHint("##value", "automatic", &content, ImGuiInputTextFlags_EnterReturnsTrue)) {
        return std::nullopt;
    }
    const Value parsed = value_from_toml(content);
    return parsed.is_null() && !content.empty() ? Value(content) : parsed;
}

/// Draws a draggable row for each whole number in a short table.
Change member_fields(const Value& table) {
    constexpr std::size_t most_rows = 8;
    const auto* members = table.get_if<Value::Table>();
    Change change;
    for (std::size_t i = 0; members != nullptr && members->size() <= most_rows && i < members->size(); ++i) {
        const auto& [name, member] = (*members)[i];
        if (const auto* whole = member.get_if<std::int64_t>()) {
            ImGui::PushID(static_cast<int>(i));
            row_label("    " + name.substr(0, 9));
            if (const Change dragged = integer_field({.range = {-1e9, 1e9, true}}, *whole)) {
                change = table;
                change->set(name, *dragged);
            }
            ImGui::PopID();
        }
    }
    return change;
}

Change value_field(const Parameter& parameter, const Settings& settings) {
    const Value& value = settings.get(parameter);
    if (parameter.type == Type::table || parameter.type == Type::list ||
        (parameter.type == Type::reals && !value.number())) {
        return toml_field(value);
    }
    if (value.is_null()) {
        ImGui::TextDisabled("automatic");
        const bool has_start = parameter.type == Type::real && parameter.range.max < 1e30;
        return change_if(has_start && ImGui::IsItemClicked(), parameter.range.logarithmic ? 100 : 0);
    }
    switch (parameter.type) {
    case Type::toggle: {
        bool flag = settings.flag(parameter);
        const bool changed = ImGui::Checkbox("##value", &flag);
        return change_if(changed, flag);
    }
    case Type::text: {
        std::string content = settings.text(parameter);
        const bool changed = ImGui::InputText("##value", &content);
        return change_if(changed, content);
    }
    case Type::integer: return integer_field(parameter, settings.integer(parameter));
    case Type::real:
    case Type::reals: return real_field(parameter, settings.real(parameter));
    case Type::choice: return choice_field(parameter, settings.text(parameter));
    case Type::point: return point_field(settings.point(parameter));
    case Type::extent: return extent_field(parameter.range, settings.point(parameter));
    case Type::array: return array_field(parameter.range, value);
    case Type::color: return color_field(settings.srgb(parameter));
    case Type::palette: return palette_field(settings.get(parameter), settings.has(parameter));
    default: return std::nullopt;
    }
}

/// Marks the current modulated values on the last item.
void draw_played(const Parameter& parameter, const Settings& settings, const Settings& played) {
    const Value& value = played.get(parameter);
    const bool is_pair = parameter.type == Type::point && !settings.get(parameter).is_null();
    for (int i = 0; i < (is_pair ? 2 : 1) && (is_pair || value.get_if<Value::List>() == nullptr); ++i) {
        const KeyPath key{&parameter,
                          is_pair ? std::vector{std::to_string(i + 1)} : std::vector<std::string>()};
        if (const std::optional<double> number = key.number(played)) {
            mark_on_item(key.sweep_range(settings).position_of(*number), i, is_pair ? 2 : 1);
        }
    }
}

} // namespace

std::optional<Value> parameter_field(const Parameter& parameter, const Settings& settings,
                                     const FieldExtras& extras) {
    if (parameter.type == Type::maps || parameter.type == Type::rows || parameter.type == Type::numbers ||
        parameter.type == Type::nodes || parameter.type == Type::script || parameter.type == Type::file) {
        return std::nullopt;
    }
    ImGui::PushID(&parameter);
    const ImU32 plain = settings.has(parameter) ? theme::text : theme::muted;
    row_label_in(label_of(parameter), extras.played != nullptr ? theme::caution : plain);
    tooltip(fmt::format("{}\n\n{} · right-click for more", parameter.help, parameter.key));
    bool opens_menu = ImGui::IsItemClicked(ImGuiMouseButton_Right);
    Change change = value_field(parameter, settings);
    opens_menu = opens_menu || ImGui::IsItemClicked(ImGuiMouseButton_Right);
    if (extras.played != nullptr) {
        draw_played(parameter, settings, *extras.played);
    }
    if (opens_menu) {
        ImGui::OpenPopup("menu");
    }
    bool resets = false;
    if (ImGui::BeginPopup("menu")) {
        resets = ImGui::MenuItem("Reset", nullptr, false, settings.has(parameter));
        if (extras.menu) {
            extras.menu();
        }
        ImGui::EndPopup();
    }
    if (Change member = member_fields(settings.get(parameter))) {
        change = std::move(member);
    }
    ImGui::PopID();
    return resets ? Value() : change;
}

} // namespace fernlight::ui
