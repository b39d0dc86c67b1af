#include "show/control/control.hpp"

#include "core/error.hpp"
#include "editing/layer_actions.hpp"
#include "scene/address.hpp"
#include "scene/show/keys.hpp"
#include "scene/show/show_tree.hpp"
#include "show/show_controller.hpp"

#include <array>

namespace fernlight {
namespace {

using SettingsEdit = std::function<void(Settings&)>;

template <bool forward>
void skip_landmark(Desk& desk) {
    desk.session().transport().skip(desk.session().shown().motion(), forward);
}

constexpr auto desk_action_table = std::to_array<DeskAction>({
    {"next", "Launches the next cue.", [](Desk& desk) { desk.launch_neighbour(1); }},
    {"previous", "Launches the one before.", [](Desk& desk) { desk.launch_neighbour(-1); }},
    {"take", "Launches the cue that is previewed, or else the one on the other deck.",
     [](Desk& desk) { desk.take(); }},
    {"tap", "Taps the tempo.", [](Desk& desk) { desk.tap(); }},
    {"downbeat", "Starts a bar now.", [](Desk& desk) { desk.set(keys::desk.beat, 0); }},
    {"pad", "Starts the envelopes whose source is the pad.", [](Desk& desk) { desk.strike_pad(); }},
    {"next_node", "Goes to the next node or step.", skip_landmark<true>},
    {"previous_node", "Goes to the one before.", skip_landmark<false>},
    {"randomise", "Randomises the selected layer.",
     [](Desk& desk) { randomize_layer(desk.session(), desk.random().bits()); }},
    {"mutate", "Mutates it.", [](Desk& desk) { mutate_layer(desk.session(), desk.random().bits()); }},
    {"next_palette", "Gives it the next palette.", [](Desk& desk) { next_palette(desk.session()); }},
    {"frame", "Frames it.", [](Desk& desk) { desk.session().edit_layer(reset_view); }},
    {"undo", "Takes the last edit back.", [](Desk& desk) { desk.session().undo(); }},
    {"redo", "Makes it again.", [](Desk& desk) { desk.session().redo(); }},
});

} // namespace

std::span<const DeskAction> desk_actions() { return desk_action_table; }

Control::Control(Desk& desk, std::string_view path) {
    Session& session = desk.session();
    const Show& show = session.show();
    if (path.empty()) {
        fail("the address is empty");
    }
    if (const auto* action = std::ranges::find(desk_action_table, path, &DeskAction::name);
        action != desk_action_table.end()) {
        action_ = [&desk, action] { action->run(desk); };
    } else if (const auto cue = split_cue_path(show, path)) {
        find_in_cue(desk, cue->first, cue->second);
    } else if (const std::optional<KeyPath> of_desk = KeyPath::find({&keys::desk}, path)) {
        key_ = *of_desk;
        settings_ = std::make_shared<const Settings>(desk.readings());
        change_ = [&desk, &row = *key_.parameter, now = settings_](const SettingsEdit& edit) {
            Settings changed = *now;
            edit(changed);
            desk.set(row, changed.get(row));
        };
    } else if (const std::optional<KeyPath> of_show = KeyPath::find({&keys::show, &keys::cue}, path)) {
        key_ = *of_show;
        settings_ = std::make_shared<const Settings>(show.settings);
        change_ = [&session](const SettingsEdit& edit) {
            session.perform([&](Show& changed) { edit(changed.settings); });
        };
    } else {
        const CueId on_air =
            session.can_show(desk.player().on_air()) ? desk.player().on_air() : session.focus();
        find_in_cue(desk, show.number_of(on_air) - 1, path);
    }
}

void Control::find_in_cue(Desk& desk, std::size_t index, std::string_view path) {
    Session& session = desk.session();
    const Cue& cue = session.show().cues[index];
    if (path.empty() || path == "launch") {
        action_ = [&desk, id = cue.id] { desk.launch(id); };
    } else if (path == "preview") {
        action_ = [&desk, id = cue.id] { desk.preview(id); };
    } else if (const std::optional<KeyPath> own = KeyPath::find({&keys::cue}, path)) {
        key_ = *own;
        settings_ = std::make_shared<const Settings>(session.show().settings_for(cue, *key_.parameter));
        change_ = [&session, index](const SettingsEdit& edit) {
            session.perform([&](Show& show) { edit(show.cues[index].settings); });
        };
    } else {
        const Address address = Address::find(*cue.scene, path);
        key_ = address.key;
        settings_ = {cue.scene, &address.settings_in(*cue.scene)};
        change_ = [&session, index, address](const SettingsEdit& edit) {
            session.perform([&](Show& show) {
                edit_scene_of(show.cues[index], [&](Scene& scene) { edit(address.settings_in(scene)); });
            });
        };
    }
}

} // namespace fernlight
