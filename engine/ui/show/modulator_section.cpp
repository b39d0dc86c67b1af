#include "ui/show/modulator_section.hpp"

#include "scene/arrangement.hpp"
#include "scene/modulation/keys.hpp"
#include "ui/panels/settings_rows.hpp"
#include "ui/widgets.hpp"

namespace fernlight::ui {

void draw_modulators(Workspace& workspace) {
    Session& session = workspace.session;
    const std::vector<Settings> modulators = session.scene().modulators;
    if (modulators.empty() || !begin_section("Modulators", true)) {
        return;
    }
    std::optional<std::size_t> removed;
    for (std::size_t i = 0; i < modulators.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        ImGui::Spacing();
        removed = panel_heading(modulators[i].text(keys::modulator.target), "Remove") ? i : removed;
        const auto edit = [&](const std::function<void(Settings&)>& change) {
            session.edit([&](Scene& scene) {
                Settings& modulator = scene.modulators[i];
                change(modulator);
                if (modulator.choice<Wave>(keys::modulator.source) == Wave::keys &&
                    !modulator.has(keys::modulator.keyframes)) {
                    modulator.set(keys::modulator.keyframes,
                                  Value::List{Value::List{0, 0.5}, Value::List{2, 1}});
                }
            });
        };
        const SettingsRows rows{modulators[i], fmt::format("modulator.{}.", i + 1), edit};
        for (const Parameter& row : keys::modulator.rows()) {
            if (&row != &keys::modulator.target && modulator_uses(modulators[i], row)) {
                rows.draw(workspace, row);
            }
        }
        ImGui::PopID();
    }
    if (removed) {
        session.rearrange([&](Scene& scene) { return remove_modulator(scene, *removed); });
    }
}

} // namespace fernlight::ui
