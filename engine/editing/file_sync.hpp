#pragma once

#include "editing/open_document.hpp"
#include "editing/task_queue.hpp"

namespace fernlight {

/// Keeps the open document and its files in step: saves the document, and reloads it when a file changes.
class FileSync {
public:
    /// Saves run on `tasks`. All three references must outlive this object.
    FileSync(OpenDocument& open, TaskQueue& tasks, Notices& notices)
        : open_(&open), tasks_(&tasks), notices_(&notices) {}

    /// Saves the whole document to a `.toml` file, or the scene in focus to a file of any other type.
    void save(const Path& path);

    /// Call it every frame. If a file has changed, asks `loader` for a reload once no load or save is
    /// running.
    void update(DocumentLoader& loader);
    /// Applies the result of a reload, unless it only holds what this program saved.
    void reload(LoadedDocument reloaded);

private:
    /// Reloads single cues while the rest of the show plays on. For when the show's own file is unchanged.
    void reload_cues(LoadedShow loaded, bool only_broken);
    /// Makes `path` the origin of every version of the document whose origin was `from`.
    void mark_saved(const Show& show, const Path& path, const SceneRequest& from,
                    const std::shared_ptr<Guarded<KnownFile>>& known);

    OpenDocument* open_;
    TaskQueue* tasks_;
    Notices* notices_;
    FileWatch watch_;
    bool reload_is_due_ = false;
    bool saved_during_reload_ = false; ///< If so, the reload may be reading an older save.
};

} // namespace fernlight
