#include "editing/open_document.hpp"

#include "core/encoding.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {

OpenDocument::OpenDocument(LoadedDocument first, Notices& notices, UnsavedCopies& unsaved)
    : notices_(&notices), unsaved_(&unsaved) {
    replace(std::move(first));
}

bool OpenDocument::is_users_show() const {
    const Show& saved = *document_.saved;
    return !show().lone_scene && (!document_.files.empty() || show().cues.size() != saved.cues.size() ||
                                  show().bindings != saved.bindings);
}

bool OpenDocument::can_show(CueId cue) const {
    return show().find(cue) != nullptr && show().find(cue)->scene;
}

void OpenDocument::set_focus(CueId cue) {
    if (can_show(cue) && std::exchange(focus_, cue) != cue) {
        selected_layer_ = 0;
    }
}

void OpenDocument::repair_focus() { set_focus(can_show(focus_) ? focus_ : show().neighbour_of(0, 1)); }

std::size_t OpenDocument::selected_layer() const {
    return std::min({selected_layer_, scene().layers.size() - 1, shown().models.size() - 1});
}

double OpenDocument::layer_time(std::size_t layer) const {
    const RunningCue& cue = running(focus_);
    return cue.transport.time + cue.phases.lead_seconds(layer, cue.transport.time);
}

void OpenDocument::perform(const std::function<void(Show&)>& change) {
    Show changed = document_.show;
    change(changed);
    document_.show = std::move(changed);
    if (!cues_.covers(show())) {
        sync_cues();
    }
    repair_focus();
}

void OpenDocument::edit_show(const std::function<void(Show&)>& change) {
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
        notices_->problem(Notices::Topic::edit, error.cause());
    }
}

void OpenDocument::undo() { restore(history_.undo(document_)); }

void OpenDocument::redo() { restore(history_.redo(document_)); }

void OpenDocument::restore(const std::optional<Document>& document) {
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
    sync_cues();
    report_broken_cues();
}

void OpenDocument::carry_over_cues(Show& show, OpenMode how) const {
    if (show.lone_scene && document_.show.lone_scene) {
        show.cues.front().id = focus_;
    }
    if (how != OpenMode::reload || show.lone_scene) {
        return;
    }
    // Cues are matched by title first, and then by position.
    std::vector<Cue> old = document_.show.cues;
    for (const bool by_title : {true, false}) {
        for (std::size_t i = 0; i < show.cues.size(); ++i) {
            Cue& cue = show.cues[i];
            const auto same = std::ranges::find_if(old, [&](const Cue& one) {
                return by_title ? one.title() == cue.title() : document_.show.number_of(one.id) == i + 1;
            });
            if (same != old.end() && document_.show.find(cue.id) == nullptr) {
                cue.id = same->id;
                cue.scene = cue.scene ? cue.scene : same->scene;
                old.erase(same);
            }
        }
    }
}

void OpenDocument::replace(LoadedDocument next) {
    std::optional<Document> before;
    if (focus_ != 0) {
        copy_if_modified();
        before = document_;
        before->show = drawable_show();
    }
    Show& fresh = next.loaded.show;
    carry_over_cues(fresh, next.how);
    document_ = {fresh,
                 next.loaded.title,
                 next.request,
                 next.loaded.files,
                 std::make_shared<const Show>(next.unsaved ? Show() : fresh),
                 next.recovered_from};
    document_.known_file->set({next.stamp});
    if (before) {
        history_.commit();
        history_.note_edit(*before, document_);
        history_.commit();
    }
    for (std::size_t i = 0; i < fresh.cues.size(); ++i) {
        cues_.start(fresh.cues[i], std::move(next.loaded.prepared[i]), next.how != OpenMode::reload);
    }
    selected_layer_ = next.how == OpenMode::reload ? selected_layer_ : 0;
    repair_focus();
    if (next.first_cue >= 1 && next.first_cue <= fresh.cues.size()) {
        set_focus(fresh.cues[next.first_cue - 1].id);
    }
    notices_->resolve(Notices::Topic::edit);
    report_broken_cues();
}

void OpenDocument::reload_cue(const Cue& old, const Cue& fresh, PreparedScene prepared) {
    history_.amend_all([&](Document& document) {
        if (Cue* cue = document.show.find(old.id); cue != nullptr && *cue == old) {
            *cue = fresh;
        }
    });
    if (Cue* current = document_.show.find(old.id)) {
        if (*current != old) {
            unsaved_->add(drawable_show(), document_.title);
        }
        *current = fresh;
        cues_.start(fresh, std::move(prepared), false);
        notices_->announce(fmt::format("Reloaded cue {}", show().number_of(old.id)));
    }
}

void OpenDocument::amend_all(const std::function<void(Document&)>& change) {
    change(document_);
    history_.amend_all(change);
}

void OpenDocument::copy_if_modified() {
    if (modified()) {
        unsaved_->add(drawable_show(), document_.title);
    }
}

void OpenDocument::report_broken_cues() {
    const auto is_broken = [](const Cue& cue) { return !cue.usable(); };
    const auto first = std::ranges::find_if(show().cues, is_broken);
    if (first == show().cues.end() || !first->problem) {
        notices_->resolve(Notices::Topic::show);
        return;
    }
    const auto more = std::ranges::count_if(show().cues, is_broken) - 1;
    const std::optional<Error>& problem = first->problem;
    notices_->problem_already_logged(Notices::Topic::show,
                                     fmt::format("Cue {} is skipped{}: {}", show().number_of(first->id),
                                                 more > 0 ? fmt::format(", and {} more", more) : "",
                                                 problem ? as_utf8(problem->what()) : ""));
}

void OpenDocument::sync_cues() {
    const std::uint64_t before = revision();
    cues_.update(show(), shown());
    repair_focus();
    if (const std::string& problem = running(focus_).preparer.problem(); !problem.empty()) {
        notices_->problem(Notices::Topic::edit, problem);
    } else if (revision() != before) {
        notices_->resolve(Notices::Topic::edit);
    }
}

void OpenDocument::revert_undrawable_scenes() {
    for (Cue& cue : document_.show.cues) {
        if (cue.scene && !running(cue.id).preparer.problem().empty()) {
            ScenePreparer& preparer = running(cue.id).preparer;
            notices_->problem(Notices::Topic::edit, preparer.problem());
            const Document before = document_;
            cue.scene = std::make_shared<const Scene>(preparer.shown().scene);
            preparer.show(cue.scene, preparer.shown());
            history_.note_correction(before, document_);
        }
    }
}

void OpenDocument::update(bool in_gesture) {
    sync_cues();
    if (in_gesture) {
        return;
    }
    revert_undrawable_scenes();
    history_.end_gesture();
    if (!running(focus_).preparer.busy()) { // Until the scene is prepared, the edit may still be reverted.
        history_.commit();
    }
}

} // namespace fernlight
