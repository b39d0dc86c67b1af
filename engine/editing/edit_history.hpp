#pragma once

#include "editing/document.hpp"
#include "scene/history.hpp"

#include <functional>

namespace fernlight {

/// Undo and redo of edits. Faders, the tempo and the autopilot change the same document and are not told to
/// it, so a step is taken back or made again with those values as they are now.
class EditHistory {
public:
    /// Joins the step that is being made, or starts one if its gesture has ended.
    void note_edit(const Document& before, const Document& after);
    /// An edit that could not be drawn was taken back. It joins the step that is being made, if there is one.
    void note_correction(const Document& before, const Document& after);
    void end_gesture() { gesture_ended_ = true; }
    /// Completes the step that is being made. One that has changed nothing is dropped.
    void commit();

    /// What `now` becomes; absent if there is no such step.
    std::optional<Document> undo(const Document& now);
    std::optional<Document> redo(const Document& now);

    /// Changes every document in a way that is no step, such as the file that it belongs to.
    void amend_all(const std::function<void(Document&)>& change);

private:
    struct Step {
        Document before;
        Document after;
        std::uint64_t number = 0;

        bool operator==(const Step& other) const { return number == other.number; }
    };

    History<Step> steps_{{}}; ///< The current one is the last that is in force.
    std::optional<Step> pending_step_;
    std::uint64_t last_number_ = 0;
    bool gesture_ended_ = false;
};

} // namespace fernlight
