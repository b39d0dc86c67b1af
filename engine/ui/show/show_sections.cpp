#include "ui/show/show_sections.hpp"

#include "scene/show/keys.hpp"
#include "ui/panels/parameter_field.hpp"
#include "ui/panels/settings_rows.hpp"
#include "ui/widgets.hpp"

namespace fernlight::ui {
namespace {

void draw_cue_section(Workspace& workspace) {
    Session& session = workspace.session;
    SettingsRows rows{
        {}, fmt::format("cue.{}.", session.show().number_of(session.focus())), [&](const auto& change) {
            session.edit_show([&](Show& show) { change(show.find(session.focus())->settings); });
        }};
    for (const Parameter& row : keys::cue.rows()) {
        rows.settings = session.show().settings_for(*session.show().find(session.focus()), row);
        rows.draw(workspace, row);
    }
}

void draw_binding_fields(Workspace& workspace, int index, const Settings& binding) {
    for (const Parameter& row : keys::binding.rows()) {
        if (&row == &keys::binding.cue_targets && !binding.has(row)) {
            continue;
        }
        const std::optional<Value> change = parameter_field(row, binding);
        if (change && (&row != &keys::binding.target || (!change->is_null() && *change != Value("")))) {
            workspace.session.edit_show([&](Show& show) {
                change->is_null() ? show.bindings[index].reset(row) : show.bindings[index].set(row, *change);
            });
        }
    }
}

void draw_bindings(Workspace& workspace) {
    const std::vector<Settings> bindings = workspace.session.show().bindings;
    for (int i = 0; i < std::ssize(bindings); ++i) {
        ImGui::PushID(i);
        const std::string title =
            fmt::format("{}  ·  {}", bindings[i].text(keys::binding.target), describe_binding(bindings[i]));
        if (list_item(i, title, false)) {
            ImGui::OpenPopup("binding");
        }
        ImGui::SetNextWindowSize({theme::points(280), 0});
        if (ImGui::BeginPopup("binding")) {
            draw_binding_fields(workspace, i, bindings[i]);
            const bool unbinds = ImGui::Button("Unbind");
            ImGui::EndPopup();
            if (unbinds) {
                workspace.session.edit_show(
                    [&](Show& show) { show.bindings.erase(show.bindings.begin() + i); });
                ImGui::PopID();
                return;
            }
        }
        ImGui::PopID();
    }
}

} // namespace

void draw_show_sections(Workspace& workspace) {
    Session& session = workspace.session;
    if (session.show().lone_scene) {
        return;
    }
    if (begin_section("This cue", false)) {
        draw_cue_section(workspace);
    }
    if (begin_section("Show", false)) {
        ImGui::PushID("show");
        const SettingsRows rows{session.show().settings, "", [&](const auto& change) {
                                    session.edit_show([&](Show& show) { change(show.settings); });
                                }};
        rows.draw(workspace, keys::show);
        rows.draw(workspace, keys::cue);
        if (ImGui::Button("Close the show, keep this scene", {-FLT_MIN, 0})) {
            session.leave_show();
        }
        ImGui::PopID();
    }
    if (!session.show().bindings.empty() && begin_section("MIDI", false)) {
        draw_bindings(workspace);
    }
}

} // namespace fernlight::ui
