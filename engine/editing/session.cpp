#include "editing/session.hpp"

#include "core/encoding.hpp"
#include "core/text.hpp"
#include "platform/interrupt.hpp"
#include "scene/keys.hpp"
#include "scene/modulation/modulator.hpp"
#include "scene/show/merge.hpp"

#include <algorithm>
#include <thread>
#include <utility>

// The edits of a session. Its files are in session_files.cpp and session_saving.cpp.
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
    return opening_.busy() || reworking_.busy() || tasks_.busy() || unsaved_.busy() ||
           std::ranges::any_of(running_, [](const auto& cue) { return cue.second.follower.busy(); });
}

std::size_t Session::selected_layer() const {
    return std::min({selected_layer_, scene().layers.size() - 1, shown().models.size() - 1});
}

double Session::layer_time(std::size_t layer) const {
    const Running& cue = running(focus_);
    return cue.transport.time + cue.phases.lead_seconds(layer, cue.transport.time);
}

Show Session::drawable_show() const {
    Show drawable = show();
    for (Cue& cue : drawable.cues) {
        if (cue.scene && !running(cue.id).follower.problem().empty()) {
            cue.scene = std::make_shared<const Scene>(running(cue.id).follower.shown().scene);
        }
    }
    return drawable;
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
        const Document before = document_;
        perform([&](Show& show) {
            change(show);
            if (std::ranges::none_of(show.cues, &Cue::usable) || show.cues.size() > max_cues ||
                show.bindings.size() > max_bindings) {
                fail("a show has 1 to {} cues, and up to {} bindings", max_cues, max_bindings);
            }
        });
        if (document_ != before) {
            history_.note_edit(before, document_);
        }
    } catch (const Error& error) {
        notices_.problem(Notices::Topic::edit, error.cause());
    }
}

void Session::edit(const std::function<void(Scene&)>& change) {
    rearrange([&](Scene& scene) {
        change(scene);
        keep_modulator_targets(scene);
        report_resets(this->scene(), scene);
        return drop_stranded_modulators(scene);
    });
}

void Session::rearrange(const std::function<Rearrangement(Scene&)>& change) {
    edit_show([&](Show& show) {
        Rearrangement done;
        edit_scene_of(*show.find(focus_), [&](Scene& scene) { done = change(scene); });
        report_removed("binding", follow_moves(show, show.number_of(focus_) - 1, done));
        report_removed("modulator", done.dropped);
    });
}

void Session::report_removed(std::string_view what, const std::vector<std::string>& targets) {
    if (!targets.empty()) {
        notices_.announce(fmt::format(
            "Removed the {} of {}{}, with its target. Ctrl+Z brings it back", what, excerpt(targets.front()),
            targets.size() > 1 ? fmt::format(" and {} more", targets.size() - 1) : ""));
    }
}

/// An edit that sets some keys of a layer and resets others says so, since those may be out of sight.
void Session::report_resets(const Scene& before, const Scene& after) {
    const Layer& old = before.layers[selected_layer()];
    if (after.layers.size() != before.layers.size() || after.layers[selected_layer()].kind != old.kind) {
        return;
    }
    const Settings& now = after.layers[selected_layer()].settings;
    std::vector<std::string_view> reset;
    bool sets_any = false;
    for (const ParameterTable* table : old.kind->tables) {
        for (const Parameter& row : table->rows()) {
            const bool differs = table != &keys::layer && now.get(row) != old.settings.get(row);
            sets_any = sets_any || (differs && now.has(row));
            if (differs && !now.has(row)) {
                reset.push_back(row.key);
            }
        }
    }
    if (sets_any && !reset.empty()) {
        notices_.announce(fmt::format("This also reset {}. Ctrl+Z takes it back", join(reset, ", ")));
    }
}

void Session::keep_modulator_targets(Scene& edited) {
    for (const std::string& target : keep_modulated_values(
             edited, [this](const Address& address) { return value_in_place_of_automatic(address); })) {
        notices_.announce(fmt::format("{} still follows its modulator", excerpt(target)));
    }
}

Value Session::value_in_place_of_automatic(const Address& address) const {
    const Parameter& row = *address.key.parameter;
    const bool is_view = &row == &keys::layer.center || &row == &keys::layer.height;
    if (!is_view || address.index >= shown().models.size()) {
        return address.settings_in(scene()).get(row);
    }
    const View framed = shown().models[address.index]->framing(shown().scene.layers[address.index].settings,
                                                               layer_time(address.index), aspect_);
    return &row == &keys::layer.height ? Value(framed.height)
                                       : Value::list_of({framed.center.x, framed.center.y});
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
        const auto reworked = reworking_.poll();
        if (reworked && layer.kind == reworked->first.kind &&
            layer.settings.agrees_with(reworked->first.settings, *layer.kind->structure)) {
            layer = with_played_values(reworked->second, reworked->first, layer);
        }
    });
}

void Session::undo() { restore(history_.undo(document_)); }

void Session::redo() { restore(history_.redo(document_)); }

void Session::restore(const std::optional<Document>& document) {
    if (!document) {
        return;
    }
    if (document->origin == document_.origin) { // Undoing an edit does not undo a save.
        document_.show = document->show;
        document_.title = document->title;
    } else {
        copy_if_modified();
        document_ = *document;
    }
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
            const Document before = document_;
            cue.scene = std::make_shared<const Scene>(follower.shown().scene);
            follower.show(cue.scene, follower.shown());
            history_.note_correction(before, document_);
        }
    }
}

void Session::update(bool in_gesture) {
    tasks_.update(notices_);
    unsaved_.update(notices_);
    reload_is_due_ = watch_.changed() || reload_is_due_;
    if (reload_is_due_ && !opening_.busy() && !tasks_.busy()) {
        reload_is_due_ = saved_during_reload_ = false;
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
    history_.end_gesture();
    if (!running(focus_).follower.busy()) { // Until then, it may have to be taken back.
        history_.commit();
    }
}

void Session::finish() {
    for (update(); busy() && !interrupt_requested(); update()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

} // namespace fernlight
