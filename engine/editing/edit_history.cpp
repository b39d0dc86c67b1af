#include "editing/edit_history.hpp"

#include "scene/show/merge.hpp"

namespace fernlight {
namespace {

/// Returns `target` with the values that were performed between `base` and `now`.
Document with_performed_values(Document target, const Document& base, const Document& now) {
    target.show = target.origin == base.origin ? with_played_values(target.show, base.show, now.show)
                                               : with_played_tempo(target.show, base.show, now.show);
    return target;
}

} // namespace

void EditHistory::note_edit(const Document& before, const Document& after) {
    if (std::exchange(gesture_ended_, false)) {
        commit();
    }
    if (pending_step_) {
        note_correction(before, after);
    } else {
        pending_step_ = {before, after, ++last_number_};
    }
}

void EditHistory::note_correction(const Document& before, const Document& after) {
    if (pending_step_) {
        pending_step_->before = with_performed_values(pending_step_->before, pending_step_->after, before);
        pending_step_->after = after;
    }
}

void EditHistory::commit() {
    if (const std::optional<Step> step = std::exchange(pending_step_, std::nullopt);
        step && step->before != step->after) {
        steps_.record(*step);
    }
}

std::optional<Document> EditHistory::undo(const Document& now) {
    commit();
    if (!steps_.can_undo()) {
        return std::nullopt;
    }
    Document undone = with_performed_values(steps_.current().before, steps_.current().after, now);
    steps_.undo();
    return undone;
}

std::optional<Document> EditHistory::redo(const Document& now) {
    commit();
    if (!steps_.can_redo()) {
        return std::nullopt;
    }
    const Step& step = steps_.redo();
    return with_performed_values(step.after, step.before, now);
}

void EditHistory::amend_all(const std::function<void(Document&)>& change) {
    const auto amend = [&](Step& step) {
        change(step.before);
        change(step.after);
    };
    steps_.amend_all(amend);
    if (pending_step_) {
        amend(*pending_step_);
    }
}

} // namespace fernlight
