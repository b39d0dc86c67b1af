#include "ui/panels/settings_rows.hpp"

#include "scene/key_path.hpp"
#include "scene/modulation/keys.hpp"
#include "scene/modulation/modulator.hpp"
#include "ui/panels/parameter_field.hpp"
#include "ui/show/learn_menu.hpp"
#include "ui/widgets.hpp"

namespace fernlight::ui {
namespace {

void draw_sources(Workspace& workspace, const std::string& path) {
    if (!ImGui::BeginMenu("Modulate")) {
        return;
    }
    const std::vector<std::string_view>& sources = keys::modulator.source.choices;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        const auto wave = static_cast<Wave>(i);
        if (wave == Wave::keys || wave == Wave::level) {
            ImGui::Separator();
        }
        if (ImGui::MenuItem(std::string(sources[i]).c_str())) {
            workspace.session.edit([&](Scene& scene) { add_modulator(scene, path, wave); });
            if (wave == Wave::onset || wave >= Wave::level) {
                workspace.controller.switch_audio(true);
                workspace.show_panel_open = true;
            }
        }
    }
    ImGui::EndMenu();
}

/// Returns the names of a value's components; none if it is a single number or has too many.
std::vector<std::string> members_of(const Parameter& row, const Value& value) {
    constexpr std::size_t most = 16;
    std::vector<std::string> names;
    if (row.type == Type::color) {
        return {"r", "g", "b"};
    }
    if (const auto* members = value.get_if<Value::Table>()) {
        std::ranges::transform(*members, std::back_inserter(names), &Value::Table::value_type::first);
    } else if (const auto numbers = value.numbers()) {
        for (std::size_t i = 0; i < numbers->size(); ++i) {
            names.push_back(row.type == Type::point ? std::string(1, "xy"[i]) : std::to_string(i + 1));
        }
    }
    return names.size() <= most ? names : std::vector<std::string>();
}

} // namespace

void draw_control_items(Workspace& workspace, const std::string& path, bool can_modulate) {
    if (can_modulate) {
        draw_sources(workspace, path);
    }
    draw_learn_items(workspace, path);
}

void SettingsRows::draw(Workspace& workspace, const Parameter& row) const {
    const std::string path = prefix + std::string(row.key);

    const auto menu = [&] {
        const std::vector<std::string> members = members_of(row, settings.get(row));
        for (const std::string& member : members) {
            if (member.find('#') == std::string::npos && ImGui::BeginMenu(member.c_str())) {
                draw_control_items(workspace, fmt::format("{}.{}", path, member), played != nullptr);
                ImGui::EndMenu();
            }
        }
        if (members.empty() && row.type != Type::text) {
            draw_control_items(workspace, path, played != nullptr);
        }
    };
    const bool is_modulated =
        std::ranges::any_of(workspace.session.scene().modulators, [&](const Settings& modulator) {
            return (modulator.text(keys::modulator.target) + ".").starts_with(path + ".");
        });
    ImGui::PushID(workspace.session.title().c_str()); // A drag ends when another document opens.
    if (const std::optional<Value> change =
            parameter_field(row, settings, {is_modulated ? played : nullptr, menu})) {
        edit([&](Settings& edited) { change->is_null() ? edited.reset(row) : edited.set(row, *change); });
    }
    ImGui::PopID();
}

void SettingsRows::draw(Workspace& workspace, const ParameterTable& table) const {
    for (const Parameter& row : table.rows()) {
        draw(workspace, row);
    }
}

} // namespace fernlight::ui
