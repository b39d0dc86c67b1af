#include "editing/file_sync.hpp"

#include "core/encoding.hpp"
#include "formats/document_writer.hpp"
#include "formats/save.hpp"
#include "scene/show/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

/// Returns `show` with the tempo and the autopilot of `played`, except where `show` itself differs from
/// `base`.
Show with_performance(Show show, const Show& base, const Show& played) {
    if (show.tempo() == base.tempo() && played.tempo() != base.tempo()) {
        show.set_tempo(played.tempo());
    }
    const auto autopilot = [](const Show& one) { return one.settings.get(keys::show.autopilot); };
    if (!show.lone_scene && autopilot(show) == autopilot(base) && autopilot(played) != autopilot(base)) {
        show.settings.set(keys::show.autopilot, autopilot(played));
    }
    return show;
}

} // namespace

void FileSync::save(const Path& path) {
    saved_during_reload_ = true;
    const bool is_whole = extension_of(path) == ".toml";
    std::error_code ignored;
    const bool is_in_place =
        absolute(Path(open_->document().origin.reference.file), ignored).lexically_normal() ==
        absolute(path, ignored).lexically_normal();
    const auto known = is_in_place ? open_->document().known_file : std::make_shared<Guarded<KnownFile>>();
    const auto backup_note = std::make_shared<std::optional<std::string>>();
    const auto write = [=, show = open_->show(), scene = open_->scene(), previous = open_->shown(),
                        time = open_->layer_time(0), inputs = open_->document().files] {
        const PreparedScene prepared = prepare(scene, previous); // Never save a scene that would not load.
        if (is_whole) {
            // If the file changed and was not reloaded, it may hold someone's work, so it gets a backup.
            *backup_note = write_document(path, toml_from_show(show, path),
                                          is_in_place && known->get().stamp != stamp_of(path));
            known->set({stamp_of(path), true});
        } else {
            require_not_an_input(path, inputs);
            save_scene(prepared, time, path);
        }
    };
    tasks_->add(write, [=, this, show = open_->show(), from = open_->document().origin] {
        notices_->resolve(Notices::Topic::file);
        notices_->announce(
            as_utf8(fmt::format("Saved {}{}", path.string(), *backup_note ? "; " + **backup_note : "")));
        if (is_whole && open_->document().origin == from) {
            mark_saved(show, path, from, known);
        }
    });
}

void FileSync::mark_saved(const Show& show, const Path& path, const SceneRequest& from,
                          const std::shared_ptr<Guarded<KnownFile>>& known) {
    const auto saved = std::make_shared<const Show>(show);
    const bool has_broken_cue = !std::ranges::all_of(show.cues, &Cue::usable);
    open_->amend_all([&](Document& document) {
        if (document.origin == from) {
            document.origin = {{path.string(), ""}, {}};
            // The saved file contains the scenes. Only a broken cue still needs its own file to be watched.
            document.files.resize(has_broken_cue ? document.files.size() : 0);
            std::erase(document.files, path);
            document.files.insert(document.files.begin(), path);
            document.saved = saved;
            document.known_file = known;
        }
    });
}

void FileSync::update(DocumentLoader& loader) {
    watch_.watch(open_->document().files);
    reload_is_due_ = watch_.changed() || reload_is_due_;
    if (reload_is_due_ && !loader.busy() && !tasks_->busy()) {
        reload_is_due_ = saved_during_reload_ = false;
        loader.load(open_->document().origin, OpenMode::reload);
    }
}

void FileSync::reload(LoadedDocument reloaded) {
    if (saved_during_reload_) {
        reload_is_due_ = true;
        return;
    }
    if (reloaded.request.reference.file != open_->document().origin.reference.file || open_->is_unsaved()) {
        return;
    }
    const KnownFile known = open_->document().known_file->get();
    const Show saved = *open_->document().saved;
    const Show& fresh = reloaded.loaded.show;
    if (known.stamp == reloaded.stamp && !saved.lone_scene && fresh.cues.size() == saved.cues.size()) {
        reload_cues(std::move(reloaded.loaded), known.is_own_save);
    } else if (known.stamp == reloaded.stamp && known.is_own_save) {
        return; // Reloading our own save would discard the edits made since.
    } else if (fresh == saved) {
        open_->document().known_file->set({reloaded.stamp});
    } else {
        const Show played = open_->show();
        // The tempo and the autopilot carry over, so they do not count as unsaved edits.
        open_->set_saved(with_performance(saved, saved, played));
        notices_->announce(fmt::format("Reloaded {}", as_utf8(open_->document().origin.reference.file)));
        open_->replace(std::move(reloaded));
        open_->perform([&](Show& show) { show = with_performance(show, saved, played); });
    }
}

void FileSync::reload_cues(LoadedShow loaded, bool only_broken) {
    Show saved = *open_->document().saved;
    for (std::size_t i = 0; i < saved.cues.size(); ++i) {
        const Cue old = saved.cues[i];
        Cue fresh = loaded.show.cues[i];
        if (fresh == old || (only_broken && old.usable())) {
            continue;
        }
        const Cue* current = open_->show().find(old.id);
        fresh.id = old.id;
        fresh.scene = fresh.scene || current == nullptr ? fresh.scene : current->scene;
        saved.cues[i] = fresh;
        open_->reload_cue(old, fresh, std::move(loaded.prepared[i]));
    }
    open_->set_saved(std::move(saved));
    open_->set_files(std::move(loaded.files));
    open_->report_broken_cues();
}

} // namespace fernlight
