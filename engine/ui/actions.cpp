#include "ui/actions.hpp"

#include "formats/gallery.hpp"
#include "models/palette/bundled.hpp"
#include "scene/chaos_model.hpp"
#include "scene/lines/rgs_layer.hpp"
#include "ui/widgets.hpp"

#include <GLFW/glfw3.h>

#include <array>

namespace fernlight::ui {
namespace {

/// The name `step` places after `current`, going around; the first if `current` is none of them.
std::string_view neighbour(const std::vector<std::string_view>& names, std::string_view current, int step) {
    const auto found = std::ranges::find(names, current);
    return found == names.end()
               ? names.front()
               : names[(found - names.begin() + step + std::ssize(names)) % std::ssize(names)];
}

void toggle_playing(Workspace& workspace) {
    const auto* system = dynamic_cast<const RgsModel*>(&workspace.model());
    const bool handles_hold_time = dynamic_cast<const ChaosModel*>(&workspace.model()) != nullptr ||
                                   (system != nullptr && system->node_count() > 1);
    workspace.editing = workspace.editing && !handles_hold_time;
    workspace.session.transport().toggle(workspace.session.shown().motion());
}

template <bool forward>
void skip(Workspace& workspace) {
    workspace.session.transport().skip(workspace.session.shown().motion(), forward);
}

template <int step>
void browse(Workspace& workspace) {
    Session& session = workspace.session;
    if (session.collection().file == session.origin().file) {
        session.open_entry(session.collection().current + step);
    } else {
        session.open_from_gallery(neighbour(gallery_names(), session.origin().file, step));
    }
}

void next_palette(Workspace& workspace) {
    workspace.session.edit_layer([](Layer& layer) {
        const Parameter& palette = find_parameter(layer.kind->tables, "palette");
        const auto* name = layer.settings.get(palette).get_if<std::string>();
        layer.settings.set(palette, neighbour(bundled_palette_names(), name != nullptr ? *name : "", 1));
    });
}

void randomize(Workspace& workspace) {
    workspace.session.rework_layer(
        [time = workspace.time(), seed = workspace.random.bits()](Layer& layer, const Model& model) {
            Random random(seed);
            model.randomize(layer.settings, time, random);
            reset_view(layer);
        });
}

void mutate(Workspace& workspace) {
    workspace.session.rework_layer(
        [time = workspace.time(), seed = workspace.random.bits()](Layer& layer, const Model& model) {
            Random random(seed);
            model.mutate(layer.settings, time, random);
        });
}

void save(Workspace& workspace) {
    const std::string& file = workspace.session.origin().file;
    if (extension_of(file) == ".toml") {
        workspace.session.save(file);
    } else {
        workspace.dialog = Dialog::save;
    }
}

void toggle_help(Workspace& workspace) {
    workspace.dialog = workspace.dialog == Dialog::help ? Dialog::none : Dialog::help;
}

/// Leaves one thing at a time. It never quits, so a stray press cannot end a show.
void go_back(Workspace& workspace) {
    if (workspace.dialog != Dialog::none) {
        workspace.dialog = Dialog::none;
    } else if (!workspace.session.notices().problems().empty()) {
        workspace.session.notices().dismiss_all();
    } else if (workspace.editing) {
        workspace.editing = false;
    } else {
        workspace.fullscreen = false;
    }
}

template <bool Workspace::* flag>
void flip(Workspace& workspace) {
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
    {"Previous scene", "Up", GLFW_KEY_UP, false, false, browse<-1>},
    {"Next scene", "Down", GLFW_KEY_DOWN, false, false, browse<1>},
    {"Randomise", "R", GLFW_KEY_R, false, false, randomize},
    {"Mutate", "M", GLFW_KEY_M, false, false, mutate},
    {"Next palette", "P", GLFW_KEY_P, false, false, next_palette},
    {"Edit", "E", GLFW_KEY_E, false, false, flip<&Workspace::editing>},
    {"Frame", "F", GLFW_KEY_F, false, false, [](Workspace& w) { w.session.edit_layer(reset_view); }},
    {"Undo", "Ctrl+Z", GLFW_KEY_Z, true, false, [](Workspace& w) { w.session.undo(); }},
    {"Redo", "Ctrl+Shift+Z", GLFW_KEY_Z, true, true, [](Workspace& w) { w.session.redo(); }},
    {"Redo", "Ctrl+Y", GLFW_KEY_Y, true, false, [](Workspace& w) { w.session.redo(); }},
    {"Open", "Ctrl+O", GLFW_KEY_O, true, false, show_dialog<Dialog::open>},
    {"Save", "Ctrl+S", GLFW_KEY_S, true, false, save},
    {"Save as", "Ctrl+Shift+S", GLFW_KEY_S, true, true, show_dialog<Dialog::save>},
    {"Screenshot", "F12", GLFW_KEY_F12, false, false, [](Workspace& w) { w.wants_screenshot = true; }},
    {"Fullscreen", "F11", GLFW_KEY_F11, false, false, flip<&Workspace::fullscreen>},
    {"Hide the overlay", "Tab", GLFW_KEY_TAB, false, false, flip<&Workspace::overlay>},
    {"Help", "F1", GLFW_KEY_F1, false, false, toggle_help},
    {"Help", "H", GLFW_KEY_H, false, false, toggle_help},
    {"Close or go back", "Esc", GLFW_KEY_ESCAPE, false, false, go_back},
    {"Quit", "Ctrl+Q", GLFW_KEY_Q, true, false, [](Workspace& w) { w.wants_quit = true; }},
});

} // namespace

std::span<const Action> actions() { return action_table; }

const Action& find_action(std::string_view name) {
    return *std::ranges::find(action_table, name, &Action::name);
}

void run_shortcut(Workspace& workspace, const KeyPress& press) {
    const bool in_file_dialog = workspace.dialog == Dialog::open || workspace.dialog == Dialog::save;
    for (const Action& action : action_table) {
        const bool matches =
            action.key == press.key && action.control == press.control && action.shift == press.shift;
        // A text field takes plain keys, and has an undo of its own.
        const bool edits_text =
            action.control ? action.key == GLFW_KEY_Z || action.key == GLFW_KEY_Y : action.key < GLFW_KEY_F1;
        if (matches &&
            (in_file_dialog ? action.run == go_back : !(edits_text && ImGui::GetIO().WantTextInput))) {
            action.run(workspace);
        }
    }
}

void action_button(Workspace& workspace, std::string_view name, float width, bool on) {
    const Action& action = find_action(name);
    if (toggle_button(action.name, on, width)) {
        action.run(workspace);
    }
    tooltip(action.shortcut);
}

} // namespace fernlight::ui
