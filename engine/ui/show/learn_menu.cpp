#include "ui/show/learn_menu.hpp"

#include "scene/show/keys.hpp"
#include "ui/widgets.hpp"

namespace fernlight::ui {

void draw_learn_items(Workspace& workspace, const std::string& path) {
    if (ImGui::MenuItem("Learn MIDI")) {
        workspace.controller.switch_midi(true);
        workspace.controller.midi_map().learn(path);
    }
    const std::size_t cue = workspace.session.show().number_of(workspace.session.focus());
    const auto is_bound = [&](const Settings& binding) { return target_in_cue(binding, cue) == path; };
    const std::vector<Settings>& bindings = workspace.session.show().bindings;
    if (const auto bound = std::ranges::find_if(bindings, is_bound);
        bound != bindings.end() && ImGui::MenuItem(("Unbind " + describe_binding(*bound)).c_str())) {
        workspace.session.edit_show([&](Show& show) { std::erase_if(show.bindings, is_bound); });
    }
    std::string address = "/" + path;
    std::ranges::replace(address, '.', '/');
    ImGui::Separator();
    text(address, theme::muted);
}

void draw_learn_menu(Workspace& workspace, const std::string& path) {
    if (ImGui::BeginPopupContextItem(path.c_str())) {
        draw_learn_items(workspace, path);
        ImGui::EndPopup();
    }
}

} // namespace fernlight::ui
