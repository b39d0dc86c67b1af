#pragma once

#include "editing/edit_history.hpp"
#include "editing/file_watch.hpp"
#include "editing/phase_keeper.hpp"
#include "editing/scene_follower.hpp"
#include "editing/task_queue.hpp"
#include "editing/transport.hpp"
#include "editing/unsaved_copies.hpp"
#include "formats/load.hpp"
#include "scene/address.hpp"
#include "scene/arrangement.hpp"

namespace fernlight {

/// The entries of the last file that held several.
struct Collection {
    std::string file;
    std::vector<std::string> names;
    long long current = 0; ///< The index of the entry that was last asked for, even if it could not be used.
};

enum class Opening : std::uint8_t {
    /// A palette goes to the selected layer, and a scene joins the user's show if one is open. Anything else
    /// takes the place of the document.
    replace,
    append, ///< Morph the selected layer on into it.
    layer,  ///< Lay it over the scene.
    cue,    ///< Add it to the show, or start one.
    reload,
};

/// The show or the scene that is being played and edited. One of its cues has the focus, and edits go there.
/// No call waits for a file or for a model to be built, and `shown` is always drawable: what fails becomes a
/// notice.
class Session {
public:
    /// A cue's scene as it can be drawn, and its time.
    struct Running {
        SceneFollower follower;
        Transport transport;
        PhaseKeeper phases;
    };

    /// Loads the first document at once, and throws if it cannot.
    explicit Session(const SceneRequest& request);

    const Show& show() const { return document_.show; }
    /// For a cue of the show that has a scene.
    Running& running(CueId cue) { return running_.at(cue); }
    const Running& running(CueId cue) const { return running_.at(cue); }
    /// Whether the show has this cue, and it has a scene: a cue that a reload broke keeps its last one.
    bool can_show(CueId cue) const;

    CueId focus() const { return focus_; }
    void set_focus(CueId cue);

    /// The scene in focus, as edited. `shown` follows it as soon as it can.
    const Scene& scene() const { return *show().find(focus_)->scene; }
    const PreparedScene& shown() const { return running(focus_).follower.shown(); }
    /// Changes whenever `shown` does.
    std::uint64_t revision() const { return running(focus_).follower.revision(); }

    const std::string& title() const { return document_.title; }
    /// That of the cue in focus, or of a lone scene.
    std::string scene_title() const { return show().lone_scene ? title() : show().find(focus_)->title(); }
    const Reference& origin() const { return document_.origin.reference; }
    bool modified() const { return document_.show != *document_.saved; }
    /// Whether it has never been in its origin, as when it was learned or recovered.
    bool is_unsaved() const { return document_.saved->cues.empty(); }
    /// Whether it is a show that someone has put together, and not the bundled one.
    bool is_users_show() const;
    /// The show, with the last good scene in place of one that is known not to be drawable.
    Show drawable_show() const;
    /// Whether a document that was replaced has edits that are not yet on disk.
    bool has_unwritten_edits() const { return unsaved_.pending(); }
    const Path& recovered_from() const { return document_.recovered_from; }
    const Collection& collection() const { return collection_; }
    bool busy() const;

    /// The layer that edits go to. It exists in both `scene` and `shown`.
    std::size_t selected_layer() const;
    void select_layer(std::size_t index) { selected_layer_ = index; }

    /// The time at which a layer of `shown` stands where it is played, after any changes of its speed.
    double layer_time(std::size_t layer) const;
    /// That of the output, for framing a view that has to be written down.
    void set_aspect(double aspect) { aspect_ = aspect; }

    Transport& transport() { return running(focus_).transport; }
    Notices& notices() { return notices_; }
    TaskQueue& tasks() { return tasks_; }

    /// Edits until the next `update` that is not inside a gesture make one step of undo. If they leave a
    /// scene that cannot be drawn, they are taken back then.
    void edit(const std::function<void(Scene&)>& change);
    /// The same for an edit that moves or removes parts of the scene, which the bindings then follow.
    void rearrange(const std::function<Rearrangement(Scene&)>& change);
    /// Tells the user of the modulators or bindings that went with their targets.
    void report_removed(std::string_view what, const std::vector<std::string>& targets);
    void edit_layer(const std::function<void(Layer&)>& change);
    /// It must leave a cue that can be played.
    void edit_show(const std::function<void(Show&)>& change);
    /// A change that is played and not composed, as by a fader. It changes values, and no order or number
    /// of anything. Undo leaves it alone. It throws if it fails.
    void perform(const std::function<void(Show&)>& change);
    /// An edit that may take a while, and so runs in the background. It is dropped if the layer's structure
    /// changes first.
    void rework_layer(std::function<void(Layer&, const Model&)> change);
    void undo();
    void redo();

    /// With no entry named, takes the first that can be used.
    void open(const SceneRequest& request, Opening how = Opening::replace);
    /// An entry of the collection; the index goes around.
    void open_entry(long long index, Opening how = Opening::replace);
    void open_from_gallery(std::string_view name, Opening how = Opening::replace);
    /// Opens an autosave as unsaved work on `origin`, at the cue of that number.
    void recover(const Path& file, const Reference& origin, std::size_t cue);
    /// A `.toml` gets the document; any other type, the scene in focus.
    void save(const Path& path);
    /// Opens a scene that was learned from `file`. It counts as unsaved.
    void adopt(PreparedScene prepared, const Path& file);
    /// Closes the show, and keeps the cue in focus as an unsaved scene.
    void leave_show();

    /// Call it every frame.
    void update(bool in_gesture = false);

    /// Waits for all background work, or until the program is interrupted.
    void finish();
    /// For when the window closes: writes any unsaved edits to a file of their own, and fails if it cannot.
    void keep_unsaved_edits();

private:
    struct Opened {
        SceneRequest request;
        Opening how = Opening::replace;
        LoadedShow loaded;
        Collection collection;
        bool unsaved = false;
        std::size_t first_cue = 0; ///< From 1; 0 for the first that can be played.
        Path recovered_from;
        FileStamp stamp; ///< Of its file, from before that was read.
    };

    // session.cpp
    void restore(const std::optional<Document>& document);
    void keep_modulator_targets(Scene& edited);
    /// For a view, the automatic one as it is now; for any other key, the value that it has.
    Value value_in_place_of_automatic(const Address& address) const;
    /// Brings `running_` and the focus into line with the document.
    void follow_document();
    void report_resets(const Scene& before, const Scene& after);
    void take_back_failures();
    void receive_rework();

    // session_files.cpp
    static Opened read(const Source& source, SceneRequest request, Opening how);
    void receive(Opened opened);
    void add_cues(LoadedShow loaded);
    void carry_over_cues(Show& show, Opening how) const;
    void replace_document(Opened opened);
    void run_cue(const Cue& cue, PreparedScene prepared, bool restarts);
    void report_broken_cues();
    void morph_into(const Layer& next, const std::string& name);

    // session_saving.cpp
    void reload(Opened opened);
    void reload_cues(LoadedShow loaded, bool only_broken);
    void copy_if_modified();

    Document document_;
    EditHistory history_;
    UnsavedCopies unsaved_;
    std::map<CueId, Running> running_;
    CueId focus_ = 0;
    double aspect_ = 16.0 / 9;
    std::size_t selected_layer_ = 0;
    Collection collection_;
    Notices notices_;
    FileWatch watch_;
    bool reload_is_due_ = false;
    bool saved_during_reload_ = false; ///< Then what is being read may be our own older save.
    Job<Opened> opening_;
    Job<std::pair<Layer, Layer>> reworking_; ///< Before and after.
    TaskQueue tasks_;
};

} // namespace fernlight
