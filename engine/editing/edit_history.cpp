#include "editing/edit_history.hpp"

#include "scene/show/merge.hpp"

namespace fernlight {
namespace {

/// `target`, with what has been played since the document was `base`.
Document as_played(Document target, const Document& base, const Document& now) {
    target.show = target.origin == base.origin ? with_played_values(target.show, base.show, now.show)
                                               : with_played_tempo(target.show, base.show, now.show);
    return target;
}

} // namespace

void EditHistory::note_edit(const Document& before, const Document& after) {
    if (std::exchange(gesture_ended_, false)) {
        commit();
    }
    if (open_) {
        note_correction(before, after);
    } else {
        open_ = {before, after, ++last_number_};
    }
}

void EditHistory::note_correction(const Document& before, const Document& after) {
    if (open_) {
        open_->before = as_played(open_->before, open_->after, before);
        open_->after = after;
    }
}

void EditHistory::commit() {
    if (const std::optional<Step> step = std::exchange(open_, std::nullopt);
        step && step->before != step->after) {
        steps_.record(*step);
    }
}

std::optional<Document> EditHistory::undo(const Document& now) {
    commit();
    if (!steps_.can_undo()) {
        return std::nullopt;
    }
    Document undone = as_played(steps_.current().before, steps_.current().after, now);
    steps_.undo();
    return undone;
}

std::optional<Document> EditHistory::redo(const Document& now) {
    commit();
    if (!steps_.can_redo()) {
        return std::nullopt;
    }
    const Step& step = steps_.redo();
    return as_played(step.after, step.before, now);
}

void EditHistory::amend_all(const std::function<void(Document&)>& change) {
    const auto amend = [&](Step& step) {
        change(step.before);
        change(step.after);
    };
    steps_.amend_all(amend);
    if (open_) {
        amend(*open_);
    }
}

} // namespace fernlight
