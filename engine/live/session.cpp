#include "live/session.hpp"

#include "core/encoding.hpp"
#include "scene/keys.hpp"
#include "scene/modulation/modulator.hpp"

#include <algorithm>
#include <thread>
#include <utility>

// The edits of a session. Its files are in session_files.cpp.
namespace fernlight {

bool Session::can_show(CueId cue) const { return show().find(cue) != nullptr && show().find(cue)->scene; }

void Session::set_focus(CueId cue) {
    if (can_show(cue) && std::exchange(focus_, cue) != cue) {
        selected_layer_ = 0;
    }
}

bool Session::is_users_show() const {
    const Show& saved = *document_.saved;
    return !show().lone_scene && (!document_.files.empty() || show().cues.size() != saved.cues.size() ||
                                  show().bindings != saved.bindings);
}

bool Session::busy() const {
    return opening_.busy() || reworking_.busy() || chores_.busy() ||
           std::ranges::any_of(running_, [](const auto& cue) { return cue.second.follower.busy(); });
}

std::size_t Session::selected_layer() const {
    return std::min({selected_layer_, scene().layers.size() - 1, shown().models.size() - 1});
}

void Session::perform(const std::function<void(Show&)>& change) {
    Show changed = document_.show;
    change(changed);
    document_.show = std::move(changed);
    for (const Cue& cue : show().cues) {
        if (cue.scene && !running_.contains(cue.id)) {
            follow_document();
        }
    }
    set_focus(can_show(focus_) ? focus_ : show().neighbour_of(0, 1));
}

void Session::edit_show(const std::function<void(Show&)>& change) {
    try {
        perform([&](Show& show) {
            change(show);
            if (std::ranges::none_of(show.cues, &Cue::usable) || show.cues.size() > max_cues ||
                show.bindings.size() > max_bindings) {
                fail("a show has 1 to {} cues, and up to {} bindings", max_cues, max_bindings);
            }
            unrecorded_ = unrecorded_ || show != document_.show;
        });
    } catch (const Error& error) {
        notices_.problem(Notices::Topic::edit, error.cause());
    }
}

void Session::edit(const std::function<void(Scene&)>& change) {
    edit_show([&](Show& show) {
        edit_scene_of(*show.find(focus_), [&](Scene& scene) {
            change(scene);
            drop_stranded_modulators(scene);
        });
    });
}

void Session::edit_layer(const std::function<void(Layer&)>& change) {
    edit([&](Scene& scene) { change(scene.layers[selected_layer()]); });
}

void Session::rework_layer(std::function<void(Layer&, const Model&)> change) {
    const std::size_t index = selected_layer();
    reworking_.request([change = std::move(change), scene = scene(), previous = shown(), index] {
        Layer layer = scene.layers[index];
        change(layer, *prepare(scene, previous).models[index]);
        return std::pair(scene.layers[index], layer);
    });
}

void Session::receive_rework() {
    edit_layer([&](Layer& layer) {
        if (const auto reworked = reworking_.poll(); reworked && layer == reworked->first) {
            layer = reworked->second;
        }
    });
}

void Session::undo() {
    unrecorded_ = false;
    history_.record(document_);
    restore(history_.undo());
}

void Session::redo() {
    if (!unrecorded_ && history_.can_redo()) {
        restore(history_.redo());
    }
}

void Session::restore(const Document& document) {
    // Undoing an edit does not undo a save.
    const std::shared_ptr<const Show> saved =
        document.origin == document_.origin ? document_.saved : document.saved;
    document_ = document;
    document_.saved = saved;
    watch_.watch(document_.files);
    follow_document();
    report_broken_cues();
}

void Session::follow_document() {
    const std::uint64_t before = revision();
    for (const Cue& cue : show().cues) {
        if (cue.scene && !running_.contains(cue.id)) {
            // It has the present picture until its own is built.
            running_.emplace(cue.id,
                             Running{SceneFollower(shown()), {cue.scene->settings.real(keys::scene.time)}});
        }
    }
    set_focus(can_show(focus_) ? focus_ : show().neighbour_of(0, 1));
    for (auto& [id, cue] : running_) {
        // One that has left the show is still polled, since dropping its job would wait for it.
        cue.follower.follow(can_show(id) ? show().find(id)->scene
                                         : std::make_shared<const Scene>(cue.follower.shown().scene));
    }
    std::erase_if(running_,
                  [&](const auto& cue) { return !can_show(cue.first) && !cue.second.follower.busy(); });
    if (const std::string& problem = running(focus_).follower.problem(); !problem.empty()) {
        notices_.problem(Notices::Topic::edit, problem);
    } else if (revision() != before) {
        notices_.resolve(Notices::Topic::edit);
    }
}

void Session::take_back_failures() {
    for (Cue& cue : document_.show.cues) {
        if (cue.scene && !running(cue.id).follower.problem().empty()) {
            SceneFollower& follower = running(cue.id).follower;
            notices_.problem(Notices::Topic::edit, follower.problem());
            cue.scene = std::make_shared<const Scene>(follower.shown().scene);
            follower.show(cue.scene, follower.shown());
        }
    }
}

void Session::update(bool in_gesture) {
    chores_.update(notices_);
    if (watch_.changed() && !opening_.busy()) {
        open(document_.origin, Opening::reload);
    }
    try {
        if (std::optional<Opened> opened = opening_.poll()) {
            receive(std::move(*opened));
        }
    } catch (const std::exception& error) {
        notices_.problem(Notices::Topic::file, as_utf8(error.what()));
    }
    if (reworking_.busy()) {
        receive_rework();
    }
    follow_document();
    if (in_gesture) {
        return;
    }
    take_back_failures();
    if (!running(focus_).follower.busy() && std::exchange(unrecorded_, false)) {
        history_.record(document_);
    }
}

void Session::finish() {
    for (update(); busy(); update()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

} // namespace fernlight
