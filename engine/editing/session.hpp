#pragma once

#include "editing/file_sync.hpp"
#include "editing/scene_editor.hpp"

namespace fernlight {

/// The show or scene that is being played and edited. It connects the loader, the open document, the scene
/// editor and the file sync, whose headers describe the functions that are passed on here. No call waits for
/// a file or for a model to be built, and `shown` can always be drawn. Failures become notices.
class Session {
public:
    /// Loads the first document before it returns, and throws if it cannot.
    explicit Session(const SceneRequest& request);
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    Notices& notices() { return notices_; }
    TaskQueue& tasks() { return tasks_; }

    // See `OpenDocument`.
    const Show& show() const { return open_.show(); }
    const std::string& title() const { return open_.document().title; }
    const Reference& origin() const { return open_.document().origin.reference; }
    const Path& recovered_from() const { return open_.document().recovered_from; }
    bool modified() const { return open_.modified(); }
    bool is_unsaved() const { return open_.is_unsaved(); }
    bool is_users_show() const { return open_.is_users_show(); }
    Show drawable_show() const { return open_.drawable_show(); }
    bool can_show(CueId cue) const { return open_.can_show(cue); }
    RunningCue& running(CueId cue) { return open_.running(cue); }
    const RunningCue& running(CueId cue) const { return open_.running(cue); }
    void edit_show(const std::function<void(Show&)>& change) { open_.edit_show(change); }
    void perform(const std::function<void(Show&)>& change) { open_.perform(change); }
    void undo() { open_.undo(); }
    void redo() { open_.redo(); }

    // The cue in focus. See `OpenDocument`.
    CueId focus() const { return open_.focus(); }
    void set_focus(CueId cue) { open_.set_focus(cue); }
    const Scene& scene() const { return open_.scene(); }
    const PreparedScene& shown() const { return open_.shown(); }
    std::uint64_t revision() const { return open_.revision(); }
    std::string scene_title() const { return open_.scene_title(); }
    Transport& transport() { return running(focus()).transport; }
    std::size_t selected_layer() const { return open_.selected_layer(); }
    void select_layer(std::size_t index) { open_.select_layer(index); }
    double layer_time(std::size_t layer) const { return open_.layer_time(layer); }

    // See `SceneEditor`.
    void set_aspect(double aspect) { editor_.set_aspect(aspect); }
    void edit(const std::function<void(Scene&)>& change) { editor_.edit(change); }
    void rearrange(const std::function<Rearrangement(Scene&)>& change) { editor_.rearrange(change); }
    void edit_layer(const std::function<void(Layer&)>& change) { editor_.edit_layer(change); }
    void edit_layer_in_background(std::function<void(Layer&, const Model&)> change) {
        editor_.edit_layer_in_background(std::move(change));
    }
    void report_removed(std::string_view what, const std::vector<std::string>& targets) {
        editor_.report_removed(what, targets);
    }

    // See `DocumentLoader` and `FileSync`.
    void open(const SceneRequest& request, OpenMode how = OpenMode::replace) { loader_.load(request, how); }
    void open_entry(long long index, OpenMode how = OpenMode::replace) { loader_.load_entry_at(index, how); }
    void open_from_gallery(std::string_view name, OpenMode how = OpenMode::replace) {
        loader_.load_from_gallery(name, how);
    }
    void recover(const Path& file, const Reference& origin, std::size_t cue) {
        loader_.load_autosave(file, origin, cue);
    }
    const Collection& collection() const { return loader_.collection(); }
    void save(const Path& path) { file_sync_.save(path); }

    /// Opens a scene that was learned from `file`. It counts as unsaved.
    void open_learned(PreparedScene prepared, const Path& file);
    /// Closes the show, and keeps the cue in focus as an unsaved scene.
    void leave_show();

    /// Call it every frame.
    void update(bool in_gesture = false);
    bool busy() const;
    /// Waits for all background work, or until the program is interrupted.
    void finish();

    /// Whether a document that was replaced has edits that are not on disk yet.
    bool has_unwritten_edits() const { return unsaved_.pending(); }
    /// Writes any unsaved edits to a separate file, and throws if it cannot. Call it when the window closes.
    void keep_unsaved_edits();

private:
    /// Does with a loaded file what its request asked for.
    void receive(LoadedDocument document);
    void add_cues(LoadedShow loaded);

    Notices notices_;
    UnsavedCopies unsaved_;
    TaskQueue tasks_;
    DocumentLoader loader_;
    OpenDocument open_;
    SceneEditor editor_{open_, notices_};
    FileSync file_sync_{open_, tasks_, notices_};
};

} // namespace fernlight
