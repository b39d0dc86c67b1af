#pragma once

#include "formats/load.hpp"
#include "live/chores.hpp"
#include "live/file_watch.hpp"
#include "live/transport.hpp"
#include "scene/history.hpp"

namespace fernlight {

/// The entries of the last file that held several.
struct Collection {
    std::string file;
    std::vector<std::string> names;
    long long current = 0; ///< The index of the entry that was last asked for, even if it could not be used.
};

enum class Opening : std::uint8_t {
    replace, ///< A palette goes to the selected layer; anything else takes the place of the scene.
    append,  ///< Morph the selected layer on into it.
    reload,
};

/// The scene that is being played and edited. No call waits for a file or for a model to be built, and
/// `shown` is always drawable: what fails becomes a notice.
class Session {
public:
    /// Loads the first scene at once, and throws if it cannot.
    explicit Session(const SceneRequest& request);

    /// The scene as edited. `shown` follows it as soon as it can.
    const Scene& scene() const { return document_.scene; }
    const PreparedScene& shown() const { return shown_; }
    /// Changes whenever `shown` does.
    std::uint64_t revision() const { return revision_; }

    const std::string& title() const { return document_.title; }
    const Reference& origin() const { return document_.origin.reference; }
    bool modified() const { return document_.scene != *document_.saved; }
    const Collection& collection() const { return collection_; }
    bool busy() const { return preparing_.busy() || opening_.busy() || reworking_.busy() || chores_.busy(); }

    /// The layer that edits go to. It exists in both `scene` and `shown`.
    std::size_t selected_layer() const;
    void select_layer(std::size_t index) { selected_layer_ = index; }

    Transport& transport() { return transport_; }
    Notices& notices() { return notices_; }
    Chores& chores() { return chores_; }

    /// Edits until the next `update` that is not inside a gesture make one step of undo. If they leave a
    /// scene that cannot be drawn, they are taken back then.
    void edit(const std::function<void(Scene&)>& change);
    void edit_layer(const std::function<void(Layer&)>& change);
    /// An edit that may take a while, and so runs in the background. It is dropped if the layer changes
    /// first.
    void rework_layer(std::function<void(Layer&, const Model&)> change);
    void undo();
    void redo();

    /// With no entry named, takes the first that can be used.
    void open(const SceneRequest& request, Opening how = Opening::replace);
    /// An entry of the collection; the index goes around.
    void open_entry(long long index, Opening how = Opening::replace);
    void open_from_gallery(std::string_view name, Opening how = Opening::replace);
    void save(const Path& path);
    /// Makes a scene that was learned from `file` the document. It counts as unsaved.
    void adopt(PreparedScene prepared, const Path& file);

    /// Call it every frame.
    void update(bool in_gesture = false);

    /// Waits for all background work.
    void finish();

private:
    struct Document {
        Scene scene;
        std::string title;
        SceneRequest origin;
        std::vector<Path> files;
        std::shared_ptr<const Scene> saved; ///< What its origin holds.

        bool operator==(const Document& other) const {
            return scene == other.scene && origin == other.origin;
        }
    };

    struct Opened {
        SceneRequest request;
        Opening how = Opening::replace;
        LoadedScene loaded;
        Collection collection;
    };

    struct Attempt {
        PreparedScene prepared; ///< Without models if it failed.
        std::string problem;
    };

    explicit Session(Opened first);
    static Document document_of(const Opened& opened);
    static Opened read(const Source& source, SceneRequest request, Opening how);

    void receive(Opened opened);
    void replace_document(Opened opened);
    void restore(const Document& document);
    void show(PreparedScene prepared);
    void follow_edits();
    void receive(Attempt attempt);
    void receive_rework();

    Document document_;
    History<Document> history_;
    PreparedScene shown_;
    std::uint64_t revision_ = 1;
    bool shown_is_stale_ = false;
    bool edit_failed_ = false;
    bool unrecorded_ = false;
    std::size_t selected_layer_ = 0;
    Collection collection_;
    Transport transport_;
    Notices notices_;
    FileWatch watch_;
    Job<Attempt> preparing_;
    Job<Opened> opening_;
    Job<std::pair<Layer, Layer>> reworking_; ///< Before and after.
    Chores chores_;
};

} // namespace fernlight
