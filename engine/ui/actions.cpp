#include "ui/actions.hpp"

#include "editing/layer_actions.hpp"
#include "formats/gallery.hpp"
#include "scene/show/keys.hpp"
#include "ui/panels/file_dialog.hpp"
#include "ui/widgets.hpp"

#include <GLFW/glfw3.h>

#include <array>

namespace fernlight::ui {
namespace {

void toggle_playing(Workspace& workspace) {
    workspace.editing = workspace.editing && !workspace.model().editor_holds_time();
    workspace.session.transport().toggle(workspace.session.shown().motion());
}

template <bool forward>
void skip(Workspace& workspace) {
    workspace.session.transport().skip(workspace.session.shown().motion(), forward);
}

template <int step>
void browse(Workspace& workspace) {
    Session& session = workspace.session;
    if (!session.show().lone_scene) {
        workspace.controller.launch_neighbour(step);
    } else if (!session.collection().file.empty() && session.collection().file == session.origin().file) {
        session.open_entry(session.collection().current + step);
    } else {
        session.open_from_gallery(neighbour_in(gallery_names(), session.origin().file, step));
    }
}

void save(Workspace& workspace) {
    const std::string& file = workspace.session.origin().file;
    if (extension_of(file) == ".toml" && workspace.session.origin().entry.empty()) {
        workspace.session.save(file);
    } else {
        workspace.dialog = Dialog::save;
    }
}

void toggle_help(Workspace& workspace) {
    workspace.dialog = workspace.dialog == Dialog::help ? Dialog::none : Dialog::help;
}

/// Closes one thing for each press. It never quits, so an accidental press cannot end a show.
void go_back(Workspace& workspace) {
    if (workspace.dialog != Dialog::none) {
        workspace.dialog = Dialog::none;
    } else if (!workspace.controller.midi_map().learning().empty()) {
        workspace.controller.midi_map().learn("");
    } else if (!workspace.session.notices().problems().empty()) {
        workspace.session.notices().dismiss_all();
    } else if (workspace.editing) {
        workspace.editing = false;
    } else if (workspace.previews()) {
        workspace.controller.preview(0);
    } else {
        workspace.fullscreen = false;
    }
}

template <bool Workspace::* flag>
void toggle_flag(Workspace& workspace) {
    workspace.*flag = !(workspace.*flag);
}

template <Dialog dialog>
void show_dialog(Workspace& workspace) {
    workspace.dialog = dialog;
}

constexpr auto action_table = std::to_array<Action>({
    {"Play or pause", "Space", GLFW_KEY_SPACE, false, false, toggle_playing},
    {"Previous node or step", "Left", GLFW_KEY_LEFT, false, false, skip<false>},
    {"Next node or step", "Right", GLFW_KEY_RIGHT, false, false, skip<true>},
    {"Restart", "Home", GLFW_KEY_HOME, false, false, [](Workspace& w) { w.session.transport().time = 0; }},
    {"Previous scene or cue", "Up", GLFW_KEY_UP, false, false, browse<-1>},
    {"Next scene or cue", "Down", GLFW_KEY_DOWN, false, false, browse<1>},
    {"Randomise", "R", GLFW_KEY_R, false, false,
     [](Workspace& w) { randomize_layer(w.session, w.random.bits()); }},
    {"Mutate", "M", GLFW_KEY_M, false, false, [](Workspace& w) { mutate_layer(w.session, w.random.bits()); }},
    {"Next palette", "P", GLFW_KEY_P, false, false, [](Workspace& w) { next_palette(w.session); }},
    {"Edit", "E", GLFW_KEY_E, false, false, toggle_flag<&Workspace::editing>},
    {"Frame", "F", GLFW_KEY_F, false, false, [](Workspace& w) { w.session.edit_layer(reset_view); }},
    {"Undo", "Ctrl+Z", GLFW_KEY_Z, true, false, [](Workspace& w) { w.session.undo(); }},
    {"Redo", "Ctrl+Shift+Z", GLFW_KEY_Z, true, true, [](Workspace& w) { w.session.redo(); }},
    {"Redo", "Ctrl+Y", GLFW_KEY_Y, true, false, [](Workspace& w) { w.session.redo(); }},
    {"Open", "Ctrl+O", GLFW_KEY_O, true, false, show_dialog<Dialog::open>},
    {"Save", "Ctrl+S", GLFW_KEY_S, true, false, save},
    {"Save as", "Ctrl+Shift+S", GLFW_KEY_S, true, true, show_dialog<Dialog::save>},
    {"Screenshot", "F12", GLFW_KEY_F12, false, false, [](Workspace& w) { w.wants_screenshot = true; }},
    {"Fullscreen", "F11", GLFW_KEY_F11, false, false, toggle_flag<&Workspace::fullscreen>},
    {"Hide the overlay", "Tab", GLFW_KEY_TAB, false, false, toggle_flag<&Workspace::overlay>},
    {"Help", "F1", GLFW_KEY_F1, false, false, toggle_help},
    {"Help", "H", GLFW_KEY_H, false, false, toggle_help},
    {"Close or go back", "Esc", GLFW_KEY_ESCAPE, false, false, go_back},
    {"Quit", "Ctrl+Q", GLFW_KEY_Q, true, false, [](Workspace& w) { w.wants_quit = true; }},
});

void toggle_master(Workspace& workspace, const Parameter& key) {
    workspace.controller.set(key, !workspace.controller.readings().flag(key));
}

void toggle_blackout(Workspace& workspace) { toggle_master(workspace, keys::master.blackout); }

void toggle_autopilot(Workspace& workspace) {
    if (!workspace.session.show().lone_scene) {
        workspace.session.perform([&](Show& show) {
            const std::string now = show.settings.text(keys::show.autopilot);
            show.settings.set(keys::show.autopilot, now == "off" ? workspace.last_autopilot_mode : "off");
            workspace.last_autopilot_mode = now == "off" ? workspace.last_autopilot_mode : now;
        });
    }
}

constexpr auto performance_action_table = std::to_array<Action>({
    {"Take", "Enter", GLFW_KEY_ENTER, false, false, [](Workspace& w) { w.controller.take(); }},
    {"Autopilot", "A", GLFW_KEY_A, false, false, toggle_autopilot},
    {"Blackout", "B", GLFW_KEY_B, false, false, toggle_blackout},
    {"Freeze", "Z", GLFW_KEY_Z, false, false, [](Workspace& w) { toggle_master(w, keys::master.freeze); }},
    {"Tap", "T", GLFW_KEY_T, false, false, [](Workspace& w) { w.controller.tap(); }},
    {"Downbeat", "Shift+T", GLFW_KEY_T, false, true,
     [](Workspace& w) { w.controller.set(keys::master.beat, 0); }},
    {"Pad", "X", GLFW_KEY_X, false, false, [](Workspace& w) { w.controller.trigger_pad(); }},
    {"Show panel", "D", GLFW_KEY_D, false, false, toggle_flag<&Workspace::show_panel_open>},
    {"Projector", "F9", GLFW_KEY_F9, false, false, [](Workspace& w) { w.outputs.toggle_projector(); }},
    {"Record", "F8", GLFW_KEY_F8, false, false,
     [](Workspace& w) { w.outputs.toggle_recording(w.session, file_stem(w.session.title())); }},
    {"Restore", "Ctrl+R", GLFW_KEY_R, true, false, [](Workspace& w) { w.autosave.accept(w.session); }},
});

void run_cue_key(Workspace& workspace, const KeyPress& press) {
    const std::vector<Cue>& cues = workspace.session.show().cues;
    const int index = (press.key - GLFW_KEY_0 + 9) % 10;
    if (press.key >= GLFW_KEY_0 && press.key <= GLFW_KEY_9 && !press.with.control &&
        index < std::ssize(cues) && !workspace.session.show().lone_scene) {
        press.with.shift ? workspace.controller.preview(cues[index].id)
                         : workspace.controller.launch(cues[index].id);
    }
}

/// Whether a text field uses this key itself. It takes the plain keys, and has its own undo.
bool edits_text(const KeyPress& press) {
    return press.with.control ? press.key == GLFW_KEY_Z || press.key == GLFW_KEY_Y : press.key < GLFW_KEY_F1;
}

/// Whether the key starts typing a name in a file dialog.
bool starts_typing(const KeyPress& press) {
    return press.with.control ? press.key == GLFW_KEY_V
                              : types_character(press.key) || press.key == GLFW_KEY_TAB;
}

std::vector<const Action*> all_actions() {
    std::vector<const Action*> all;
    for (const std::span<const Action> table : {actions(), performance_actions()}) {
        std::ranges::transform(table, std::back_inserter(all), [](const Action& action) { return &action; });
    }
    return all;
}

/// Null if the key has no action.
const Action* action_for(const KeyPress& press) {
    for (const Action* action : all_actions()) {
        // Blackout must work even while Shift is held for a drag or a preview.
        const bool shift_fits = action->shift == press.with.shift || action->run == toggle_blackout;
        if (action->key == press.key && action->control == press.with.control && shift_fits &&
            !press.with.alt) {
            return action;
        }
    }
    return nullptr;
}

} // namespace

std::span<const Action> actions() { return action_table; }

std::span<const Action> performance_actions() { return performance_action_table; }

const Action& find_action(std::string_view name) {
    const std::vector<const Action*> all = all_actions();
    return **std::ranges::find(all, name, &Action::name);
}

void run_shortcut(Workspace& workspace, const KeyPress& press) {
    const bool is_typed = !press.in_projector && typing() != Typing::no;
    const Action* action = action_for(press);
    if (workspace.dialog == Dialog::open || workspace.dialog == Dialog::save) {
        const bool dialog_shows = !press.in_projector && ImGui::GetCurrentContext() != nullptr;
        if (action != nullptr && (action->run == go_back || (action->run == toggle_blackout && !is_typed))) {
            action->run(workspace);
        } else if (dialog_shows && !is_typed && starts_typing(press)) {
            set_typing(Typing::awaited);
        }
    } else if (action != nullptr && !(is_typed && edits_text(press))) {
        action->run(workspace);
    } else if (!is_typed && !press.with.alt) {
        run_cue_key(workspace, press);
    }
}

void action_button(Workspace& workspace, std::string_view name, float width, bool on, ImU32 lit) {
    const Action& action = find_action(name);
    if (toggle_button(action.name, on, width, lit)) {
        action.run(workspace);
    }
    tooltip(action.shortcut);
}

} // namespace fernlight::ui
