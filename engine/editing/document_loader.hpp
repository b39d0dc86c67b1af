#pragma once

#include "core/job.hpp"
#include "editing/file_watch.hpp"
#include "formats/load.hpp"

namespace fernlight {

/// The entries of the last opened file that held several scenes.
struct Collection {
    std::string file;
    std::vector<std::string> names;
    long long current = 0; ///< The index of the entry that was last requested, even if it failed to load.
};

/// What the session does with a file once it is loaded.
enum class OpenMode : std::uint8_t {
    /// Replace the document. Two exceptions: a palette is applied to the selected layer, and a scene becomes
    /// a cue if the user's own show is open.
    replace,
    append, ///< Append it to the selected layer as the next node of a morph.
    layer,  ///< Add its layers on top of the scene.
    cue,    ///< Add it to the show as a cue. A lone scene becomes a show first.
    reload,
};

/// A show or a scene that has been read and prepared, and is not open yet.
struct LoadedDocument {
    SceneRequest request;
    OpenMode how = OpenMode::replace;
    LoadedShow loaded;
    Collection collection;
    bool unsaved = false;
    std::size_t first_cue = 0; ///< The cue to focus, from 1; 0 for the first usable cue.
    Path recovered_from;
    FileStamp stamp; ///< Taken before the file was read.
};

/// Reads and prepares documents in the background. A new request replaces a request that has not started.
class DocumentLoader {
public:
    /// Loads on the calling thread, and throws if it cannot.
    LoadedDocument load_now(const SceneRequest& request);

    /// If the request names no entry, loads the first usable one.
    void load(const SceneRequest& request, OpenMode how);
    /// Loads an entry of the collection. The index wraps around.
    void load_entry_at(long long index, OpenMode how);
    void load_from_gallery(std::string_view name, OpenMode how);
    /// Loads an autosave as unsaved work on `origin`, with the focus on cue number `cue`.
    void load_autosave(const Path& file, const Reference& origin, std::size_t cue);

    /// Returns each finished document once. Rethrows the error of a load that failed.
    std::optional<LoadedDocument> poll();
    bool busy() const { return job_.busy(); }

    const Collection& collection() const { return collection_; }

private:
    Collection collection_;
    Job<LoadedDocument> job_;
};

} // namespace fernlight
