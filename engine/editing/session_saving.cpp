// How a session and its file keep in step: saving, reloading, and copies of what is not saved.

#include "core/encoding.hpp"
#include "editing/session.hpp"
#include "formats/hand_written.hpp"
#include "formats/save.hpp"
#include "scene/show/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

/// `show` with the tempo and the autopilot of `played`, unless it has changed them from `base` itself.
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

void Session::copy_if_modified() {
    if (modified()) {
        unsaved_.add(drawable_show(), title());
    }
}

void Session::keep_unsaved_edits() {
    copy_if_modified();
    unsaved_.finish();
}

void Session::reload(Opened opened) {
    if (saved_during_reload_) {
        reload_is_due_ = true;
        return;
    }
    if (opened.request.reference.file != origin().file || is_unsaved()) {
        return;
    }
    const KnownFile known = document_.known_file->get();
    const Show saved = *document_.saved;
    const Show& fresh = opened.loaded.show;
    if (known.stamp == opened.stamp && !saved.lone_scene && fresh.cues.size() == saved.cues.size()) {
        reload_cues(std::move(opened.loaded), known.is_own_save);
    } else if (known.stamp == opened.stamp && known.is_own_save) {
        return; // It must not undo the edits made since.
    } else if (fresh == saved) {
        document_.known_file->set({opened.stamp});
    } else {
        const Show played = show();
        // These two carry over, and so are no reason for a copy.
        document_.saved = std::make_shared<const Show>(with_performance(saved, saved, played));
        notices_.announce(fmt::format("Reloaded {}", as_utf8(origin().file)));
        replace_document(std::move(opened));
        perform([&](Show& show) { show = with_performance(show, saved, played); });
    }
}

/// The show's own file is as it was, so only cues can have changed, and the rest plays on. It is no edit.
void Session::reload_cues(LoadedShow loaded, bool only_broken) {
    Show saved = *document_.saved;
    for (std::size_t i = 0; i < saved.cues.size(); ++i) {
        const Cue old = saved.cues[i];
        Cue fresh = loaded.show.cues[i];
        if (fresh == old || (only_broken && old.usable())) {
            continue;
        }
        const Cue* live = show().find(old.id);
        fresh.id = old.id;
        fresh.scene = fresh.scene || live == nullptr ? fresh.scene : live->scene;
        saved.cues[i] = fresh;
        history_.amend_all([&](Document& document) {
            if (Cue* cue = document.show.find(old.id); cue != nullptr && *cue == old) {
                *cue = fresh;
            }
        });
        if (live != nullptr) {
            if (*live != old) {
                unsaved_.add(drawable_show(), title());
            }
            *document_.show.find(old.id) = fresh;
            run_cue(fresh, std::move(loaded.prepared[i]), false);
            notices_.announce(fmt::format("Reloaded cue {}", show().number_of(old.id)));
        }
    }
    document_.saved = std::make_shared<const Show>(std::move(saved));
    document_.files = std::move(loaded.files);
    watch_.watch(document_.files);
    report_broken_cues();
}

void Session::save(const Path& path) {
    saved_during_reload_ = true;
    const bool is_whole = extension_of(path) == ".toml";
    std::error_code ignored;
    const bool is_in_place = absolute(Path(origin().file), ignored).lexically_normal() ==
                             absolute(path, ignored).lexically_normal();
    const auto known = is_in_place ? document_.known_file : std::make_shared<Guarded<KnownFile>>();
    const auto remark = std::make_shared<std::optional<std::string>>();
    const auto write = [=, show = show(), scene = scene(), previous = shown(), time = layer_time(0),
                        inputs = document_.files] {
        const PreparedScene prepared = prepare(scene, previous); // What cannot be opened again is not saved.
        if (is_whole) {
            // A file that could not be reloaded, or that was not watched, may hold someone's work.
            *remark = write_document(path, toml_from_show(show, path),
                                     is_in_place && known->get().stamp != stamp_of(path));
            known->set({stamp_of(path), true});
        } else {
            require_not_an_input(path, inputs);
            save_scene(prepared, time, path);
        }
    };
    tasks_.add(write, [=, this, show = show(), from = document_.origin] {
        notices_.resolve(Notices::Topic::file);
        notices_.announce(as_utf8(fmt::format("Saved {}{}", path.string(), *remark ? "; " + **remark : "")));
        if (!is_whole || document_.origin != from) {
            return;
        }
        const auto saved = std::make_shared<const Show>(show);
        const bool has_broken_cue = !std::ranges::all_of(show.cues, &Cue::usable);
        const auto adopt = [&](Document& document) {
            if (document.origin == from) {
                document.origin = {{path.string(), ""}, {}};
                // The file holds its scenes, except for a broken cue, which returns when its own file does.
                document.files.resize(has_broken_cue ? document.files.size() : 0);
                std::erase(document.files, path);
                document.files.insert(document.files.begin(), path);
                document.saved = saved;
                document.known_file = known;
            }
        };
        adopt(document_);
        history_.amend_all(adopt);
        watch_.watch(document_.files);
    });
}

} // namespace fernlight
