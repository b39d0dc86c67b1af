#pragma once

#include "editing/document_loader.hpp"
#include "editing/edit_history.hpp"
#include "editing/running_cues.hpp"
#include "editing/unsaved_copies.hpp"

namespace fernlight {

/// The document that is open, with its undo history, its running cues and the selection. One cue has the
/// focus, and that cue can always be drawn.
class OpenDocument {
public:
    /// A document that is replaced while it has unsaved edits goes to `unsaved`. Both references must outlive
    /// this object.
    OpenDocument(LoadedDocument first, Notices& notices, UnsavedCopies& unsaved);

    const Document& document() const { return document_; }
    const Show& show() const { return document_.show; }
    bool modified() const { return document_.show != *document_.saved; }
    /// Whether the document has never been saved to its origin, as when it was learned or recovered.
    bool is_unsaved() const { return document_.saved->cues.empty(); }
    /// Whether the document is a show that the user has put together, and not the bundled show.
    bool is_users_show() const;
    /// The show, with each scene that cannot be drawn replaced by the cue's last good scene.
    Show drawable_show() const { return cues_.drawable(show()); }

    /// Whether the show has this cue and the cue has a scene. A cue that a reload broke keeps its last scene.
    bool can_show(CueId cue) const;
    /// `can_show(cue)` must be true.
    RunningCue& running(CueId cue) { return cues_.at(cue); }
    const RunningCue& running(CueId cue) const { return cues_.at(cue); }
    bool busy() const { return cues_.busy(); }

    CueId focus() const { return focus_; }
    void set_focus(CueId cue);
    /// The scene in focus, as edited. `shown` catches up as soon as the scene is prepared.
    const Scene& scene() const { return *show().find(focus_)->scene; }
    const PreparedScene& shown() const { return running(focus_).preparer.shown(); }
    /// Changes whenever `shown` does.
    std::uint64_t revision() const { return running(focus_).preparer.revision(); }
    /// The title of the cue in focus, or of a lone scene.
    std::string scene_title() const {
        return show().lone_scene ? document_.title : show().find(focus_)->title();
    }

    /// The layer that edits apply to. The index is valid in both `scene` and `shown`.
    std::size_t selected_layer() const;
    void select_layer(std::size_t index) { selected_layer_ = index; }
    /// The scene time at which a layer of `shown` looks as it is played, after any changes of its speed.
    double layer_time(std::size_t layer) const;

    /// Applies an edit, which must leave a usable cue. A failure becomes a notice. All edits up to the next
    /// `update` outside a gesture form one undo step; that `update` reverts a scene that cannot be drawn.
    void edit_show(const std::function<void(Show&)>& change);
    /// Applies a performed change, such as a fader's, which undo ignores. It may change values, but not the
    /// order or number of anything. Throws if it fails.
    void perform(const std::function<void(Show&)>& change);
    void undo();
    void redo();

    /// Replaces the whole document, as one undo step.
    void replace(LoadedDocument next);
    /// Replaces a cue that was saved as `old`, here and in the undo history. This is not an undo step.
    void reload_cue(const Cue& old, const Cue& fresh, PreparedScene prepared);
    /// Changes the document and every version in the undo history. This is not an undo step.
    void amend_all(const std::function<void(Document&)>& change);
    void set_saved(Show saved) { document_.saved = std::make_shared<const Show>(std::move(saved)); }
    void set_files(std::vector<Path> files) { document_.files = std::move(files); }

    /// Queues a copy of the document if it has unsaved edits.
    void copy_if_modified();
    /// Shows a notice about the first broken cue, or removes that notice.
    void report_broken_cues();

    /// Call it every frame.
    void update(bool in_gesture);

private:
    /// Moves the focus to the first usable cue if the cue in focus is gone.
    void repair_focus();
    void restore(const std::optional<Document>& document);
    /// Gives the cues of `show` the IDs of the cues that they replace, so that those keep playing.
    void carry_over_cues(Show& show, OpenMode how) const;
    /// Brings the running cues and the focus up to date with the document.
    void sync_cues();
    void revert_undrawable_scenes();

    Notices* notices_;
    UnsavedCopies* unsaved_;
    Document document_;
    EditHistory history_;
    RunningCues cues_;
    CueId focus_ = 0;
    std::size_t selected_layer_ = 0;
};

} // namespace fernlight
