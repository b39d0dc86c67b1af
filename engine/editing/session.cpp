#include "editing/session.hpp"

#include "core/encoding.hpp"
#include "platform/interrupt.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/keys.hpp"

#include <thread>
#include <utility>

namespace fernlight {

Session::Session(const SceneRequest& request) : open_(loader_.load_now(request), notices_, unsaved_) {}

void Session::open_learned(PreparedScene prepared, const Path& file) {
    const std::string title = prepared.scene.settings.text(keys::scene.name);
    LoadedShow loaded = as_show({std::move(prepared), title});
    if (is_users_show()) {
        add_cues(std::move(loaded));
    } else {
        open_.replace({{{file.string(), ""}, {}}, OpenMode::replace, std::move(loaded), {}, true});
    }
    notices_.announce(fmt::format("Learned {}", title));
}

void Session::leave_show() {
    LoadedShow loaded = as_show({shown(), scene_title()});
    loaded.show.cues.front().id = focus();
    open_.replace({{}, OpenMode::reload, std::move(loaded), {}, true});
}

void Session::receive(LoadedDocument document) {
    notices_.resolve(Notices::Topic::file);
    LoadedShow& loaded = document.loaded;
    for (std::size_t i = 0; i < loaded.warnings.size() && loaded.show.lone_scene; ++i) {
        notices_.announce(loaded.warnings[i].what());
    }
    const std::shared_ptr<const Scene> first = loaded.show.find(loaded.show.neighbour_of(0, 1))->scene;
    if (document.how == OpenMode::reload) {
        file_sync_.reload(std::move(document));
    } else if (loaded.is_palette) {
        edit_layer([&](Layer& layer) {
            layer.settings.set(find_parameter(layer.kind->tables, "palette"),
                               first->layers.front().settings.get(keys::ifs.palette));
        });
    } else if (document.how == OpenMode::append) {
        editor_.append_morph_node(first->layers.front(), loaded.title);
    } else if (document.how == OpenMode::layer) {
        edit([&](Scene& scene) { add_layers(scene, *first); });
        select_layer(scene().layers.size() - 1);
    } else if (document.how == OpenMode::cue ||
               (loaded.show.lone_scene && is_users_show() && !document.unsaved)) {
        add_cues(std::move(loaded));
    } else {
        notices_.announce(fmt::format("Opened {}", loaded.title));
        open_.replace(std::move(document));
    }
}

void Session::add_cues(LoadedShow loaded) {
    loaded.show.become_show(loaded.title);
    edit_show([&](Show& show) {
        show.become_show(title());
        show.cues.insert(show.cues.end(), loaded.show.cues.begin(), loaded.show.cues.end());
    });
    for (std::size_t i = 0; i < loaded.prepared.size(); ++i) {
        if (const Cue& cue = loaded.show.cues[i]; can_show(cue.id)) {
            running(cue.id).preparer.show(cue.scene, std::move(loaded.prepared[i]));
            set_focus(cue.id);
            notices_.announce(fmt::format("{} is cue {}, off air", cue.title(), show().number_of(cue.id)));
        }
    }
}

void Session::update(bool in_gesture) {
    tasks_.update(notices_);
    unsaved_.update(notices_);
    file_sync_.update(loader_);
    try {
        if (std::optional<LoadedDocument> document = loader_.poll()) {
            receive(std::move(*document));
        }
    } catch (const std::exception& error) {
        notices_.problem(Notices::Topic::file, as_utf8(error.what()));
    }
    editor_.update();
    open_.update(in_gesture);
}

bool Session::busy() const {
    return loader_.busy() || editor_.busy() || tasks_.busy() || unsaved_.busy() || open_.busy();
}

void Session::finish() {
    for (update(); busy() && !interrupt_requested(); update()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

void Session::keep_unsaved_edits() {
    open_.copy_if_modified();
    unsaved_.finish();
}

} // namespace fernlight
