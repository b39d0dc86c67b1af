#include "ui/net/part_fields.hpp"

#include "core/text.hpp"
#include "scene/petri/keys.hpp"
#include "scene/petri/net_value.hpp"
#include "ui/net/net_edits.hpp"
#include "ui/widgets.hpp"

#include <imgui_stdlib.h>

namespace fernlight::ui {
namespace {

/// Returns the text when Enter is pressed.
std::optional<std::string> typed_field(const char* hint, std::string content, float width) {
    ImGui::SetNextItemWidth(width);
    ImGui::PushID(hint);
    const bool entered = ImGui::InputTextWithHint(
        "##field", hint, &content, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    ImGui::PopID();
    tooltip(fmt::format("{}; Enter applies it", hint));
    ImGui::SameLine();
    return entered ? std::optional(std::string(trim(content))) : std::nullopt;
}

petri::Tokens typed_number(std::string_view content, petri::Tokens least) {
    const long long number = parse_integer(content).value_or(-1);
    if (number < least || number > petri::max_weight) {
        fail("'{}' is not a whole number from {} to {}", excerpt(content), least, petri::max_weight);
    }
    return static_cast<petri::Tokens>(number);
}

/// Renames a place in every key that names places.
void rename_in_settings(Settings& settings, const std::string& before, const std::string& after) {
    for (const Parameter* key : {&keys::tokens.marking, &keys::tokens.colors, &keys::escape.start}) {
        if (settings.has(*key)) {
            Value::Table members = settings.get(*key).as<Value::Table>();
            for (auto& [name, value] : members) {
                name = name == before ? after : name;
            }
            settings.set(*key, members);
        }
    }
    if (settings.has(keys::escape.color_by)) {
        Value::List names = settings.get(keys::escape.color_by).as<Value::List>();
        std::ranges::replace(names, Value(before), Value(after));
        settings.set(keys::escape.color_by, names);
    }
}

void draw_place_fields(Workspace& workspace, const petri::Net& net, int index, float width) {
    const petri::Place& place = net.places[index];
    const auto& holder = dynamic_cast<const NetSource&>(workspace.model());
    const Parameter& key = holder.tokens_key();
    const Value table = holder.tokens_table(workspace.layer().settings);
    if (const auto name = typed_field("Name", place.name, width); name && *name != place.name) {
        edit_net(workspace, [&](NetEdit& edit) {
            if (name->empty() || *name == "*" || edit.net.find_place(*name)) {
                fail("a place needs a unique name, other than '*'");
            }
            edit.settings.set(key, table);
            rename_in_settings(edit.settings, place.name, *name);
            edit.net.places[index].name = *name;
        });
    }
    const Value* tokens = table.find(place.name);
    const std::string shown = tokens == nullptr ? "" : plain_text_of(*tokens);
    if (const auto typed = typed_field("Tokens", shown, width)) {
        workspace.session.edit_layer([&](Layer& layer) {
            Value changed = table;
            const std::optional<long long> number = typed->empty() ? 0 : parse_integer(*typed);
            changed.set(place.name, number ? Value(static_cast<std::int64_t>(*number)) : Value(*typed));
            layer.settings.set(key, changed);
        });
    }
    if (const auto typed =
            typed_field("Capacity", place.capacity ? std::to_string(*place.capacity) : "", width)) {
        edit_net(workspace, [&](NetEdit& edit) {
            edit.net.places[index].capacity =
                typed->empty() ? std::nullopt : std::optional(typed_number(*typed, 0));
        });
    }
}

void draw_arc_fields(Workspace& workspace, const petri::Arc& arc, int index, float width) {
    const auto replace = [&](const std::function<void(petri::Arc&)>& change) {
        edit_net(workspace, [&](NetEdit& edit) {
            petri::Arc changed = arc;
            change(changed);
            edit.net.arcs.erase(edit.net.arcs.begin() + index);
            edit.net.add_arc(changed);
        });
    };
    if (const auto typed =
            typed_field("Weight", arc.formula.empty() ? std::to_string(arc.weight) : arc.formula, width)) {
        replace([&](petri::Arc& changed) {
            const bool is_formula = !typed->empty() && !parse_integer(*typed);
            changed.weight = is_formula ? 1 : typed_number(*typed, 1);
            changed.formula = is_formula ? *typed : "";
        });
    }
    if (arc.kind != petri::ArcKind::output) {
        const bool inhibits = arc.kind == petri::ArcKind::inhibitor;
        if (toggle_button("Inhibitor", inhibits, width)) {
            replace([&](petri::Arc& changed) {
                changed.kind = inhibits ? petri::ArcKind::input : petri::ArcKind::inhibitor;
            });
        }
        ImGui::SameLine();
    }
}

} // namespace

void draw_part_fields(Workspace& workspace, const petri::Net& net, NetPart part) {
    const float width = shared_width(4);
    ImGui::PushID(static_cast<int>(part.kind) + 4 * part.index);
    if (part.kind == NetPart::Kind::place) {
        draw_place_fields(workspace, net, part.index, width);
    } else if (part.kind == NetPart::Kind::arc) {
        draw_arc_fields(workspace, net.arcs[part.index], part.index, width);
    } else if (const auto name = typed_field("Name", net.transitions[part.index], width)) {
        edit_net(workspace, [&](NetEdit& edit) { edit.net.transitions[part.index] = *name; });
    }
    ImGui::PopID();
}

} // namespace fernlight::ui
