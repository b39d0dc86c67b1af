#pragma once

#include "editing/document.hpp"
#include "scene/history.hpp"

#include <functional>

namespace fernlight {

/// Undo and redo of edits. Faders, the tempo and the autopilot change the same document but are not recorded,
/// so undo and redo keep their current values.
class EditHistory {
public:
    /// Adds an edit to the pending step, or starts a new step if the last gesture has ended.
    void note_edit(const Document& before, const Document& after);
    /// Records that an edit which could not be drawn was reverted. This joins the pending step, if there is
    /// one.
    void note_correction(const Document& before, const Document& after);
    void end_gesture() { gesture_ended_ = true; }
    /// Completes the pending step. A step that changed nothing is dropped.
    void commit();

    /// These return the document that replaces `now`, or nothing if there is no such step.
    std::optional<Document> undo(const Document& now);
    std::optional<Document> redo(const Document& now);

    /// Changes every recorded document without adding a step, for example to give it a new file name.
    void amend_all(const std::function<void(Document&)>& change);

private:
    struct Step {
        Document before;
        Document after;
        std::uint64_t number = 0;

        bool operator==(const Step& other) const { return number == other.number; }
    };

    History<Step> steps_{{}}; ///< The current step is the one that undo would revert.
    std::optional<Step> pending_step_;
    std::uint64_t last_number_ = 0;
    bool gesture_ended_ = false;
};

} // namespace fernlight
