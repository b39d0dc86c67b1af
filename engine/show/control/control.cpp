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
void skip_landmark(ShowController& controller) {
    controller.session().transport().skip(controller.session().shown().motion(), forward);
}

constexpr auto show_action_table = std::to_array<ShowAction>({
    {"next", "Launches the next cue.", [](ShowController& controller) { controller.launch_neighbour(1); }},
    {"previous", "Launches the previous cue.",
     [](ShowController& controller) { controller.launch_neighbour(-1); }},
    {"take", "Launches the previewed cue, or else the cue on the other deck.",
     [](ShowController& controller) { controller.take(); }},
    {"tap", "Taps the tempo.", [](ShowController& controller) { controller.tap(); }},
    {"downbeat", "Starts a bar now.",
     [](ShowController& controller) { controller.set(keys::master.beat, 0); }},
    {"pad", "Starts the envelopes whose source is the pad.",
     [](ShowController& controller) { controller.trigger_pad(); }},
    {"next_node", "Goes to the next node or step.", skip_landmark<true>},
    {"previous_node", "Goes to the previous node or step.", skip_landmark<false>},
    {"randomise", "Randomises the selected layer.",
     [](ShowController& controller) { randomize_layer(controller.session(), controller.random().bits()); }},
    {"mutate", "Mutates the selected layer.",
     [](ShowController& controller) { mutate_layer(controller.session(), controller.random().bits()); }},
    {"next_palette", "Gives the selected layer the next palette.",
     [](ShowController& controller) { next_palette(controller.session()); }},
    {"frame", "Fits the view to the selected layer.",
     [](ShowController& controller) { controller.session().edit_layer(reset_view); }},
    {"undo", "Undoes the last edit.", [](ShowController& controller) { controller.session().undo(); }},
    {"redo", "Redoes the last edit that was undone.",
     [](ShowController& controller) { controller.session().redo(); }},
});

} // namespace

std::span<const ShowAction> show_actions() { return show_action_table; }

Control::Control(ShowController& controller, std::string_view path) {
    Session& session = controller.session();
    const Show& show = session.show();
    if (path.empty()) {
        fail("the address is empty");
    }
    if (const auto* action = std::ranges::find(show_action_table, path, &ShowAction::name);
        action != show_action_table.end()) {
        action_ = [&controller, action] { action->run(controller); };
    } else if (const auto cue = split_cue_path(show, path)) {
        find_in_cue(controller, cue->first, cue->second);
    } else if (const std::optional<KeyPath> master_key = KeyPath::find({&keys::master}, path)) {
        key_ = *master_key;
        settings_ = std::make_shared<const Settings>(controller.readings());
        change_ = [&controller, &row = *key_.parameter, now = settings_](const SettingsEdit& edit) {
            Settings changed = *now;
            edit(changed);
            controller.set(row, changed.get(row));
        };
    } else if (const std::optional<KeyPath> show_key = KeyPath::find({&keys::show, &keys::cue}, path)) {
        key_ = *show_key;
        settings_ = std::make_shared<const Settings>(show.settings);
        change_ = [&session](const SettingsEdit& edit) {
            session.perform([&](Show& changed) { edit(changed.settings); });
        };
    } else {
        const CueId on_air = session.can_show(controller.sequencer().on_air())
                                 ? controller.sequencer().on_air()
                                 : session.focus();
        find_in_cue(controller, show.number_of(on_air) - 1, path);
    }
}

void Control::find_in_cue(ShowController& controller, std::size_t index, std::string_view path) {
    Session& session = controller.session();
    const Cue& cue = session.show().cues[index];
    if (path.empty() || path == "launch") {
        action_ = [&controller, id = cue.id] { controller.launch(id); };
    } else if (path == "preview") {
        action_ = [&controller, id = cue.id] { controller.preview(id); };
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
