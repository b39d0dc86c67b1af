#include "live/session.hpp"

#include "core/encoding.hpp"
#include "formats/save.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/conversion.hpp"
#include "scene/keys.hpp"

#include <algorithm>
#include <thread>
#include <utility>

namespace fernlight {
namespace {

using Topic = Notices::Topic;

Collection collection_of(const Source& source, std::string_view entry) {
    Collection collection{source.name, std::vector<std::string>(source.entries.size()),
                          static_cast<long long>(source.find(entry))};
    std::ranges::transform(source.entries, collection.names.begin(), &Entry::name);
    return collection;
}

} // namespace

Session::Session(const SceneRequest& request)
    : Session([&] {
          const Source source = open_source(request.reference.file);
          return Opened{request, Opening::replace, load_scene(source, request),
                        collection_of(source, request.reference.entry)};
      }()) {}

Session::Session(Opened first) : document_(document_of(first)), history_(document_) {
    collection_ = first.collection.names.size() > 1 ? first.collection : Collection();
    replace_document(std::move(first));
}

Session::Document Session::document_of(const Opened& opened) {
    const Scene& scene = opened.loaded.prepared.scene;
    return {scene, opened.loaded.title, opened.request, opened.loaded.files,
            std::make_shared<const Scene>(scene)};
}

std::size_t Session::selected_layer() const {
    return std::min({selected_layer_, document_.scene.layers.size() - 1, shown_.models.size() - 1});
}

void Session::edit(const std::function<void(Scene&)>& change) {
    try {
        Scene changed = document_.scene;
        change(changed);
        if (changed != document_.scene) {
            document_.scene = std::move(changed);
            shown_is_stale_ = true;
            unrecorded_ = true;
        }
    } catch (const Error& error) {
        notices_.problem(Topic::edit, error.cause());
    }
}

void Session::edit_layer(const std::function<void(Layer&)>& change) {
    edit([&](Scene& scene) { change(scene.layers[selected_layer()]); });
}

void Session::rework_layer(std::function<void(Layer&, const Model&)> change) {
    const std::size_t index = selected_layer();
    reworking_.request([change = std::move(change), scene = document_.scene, previous = shown_, index] {
        Layer layer = scene.layers[index];
        change(layer, *prepare(scene, previous).models[index]);
        return std::pair(scene.layers[index], layer);
    });
}

void Session::receive_rework() {
    edit_layer([&](Layer& layer) {
        if (const auto reworked = reworking_.poll(); reworked && layer == reworked->first) {
            layer = reworked->second;
        }
    });
}

void Session::undo() {
    if (std::exchange(unrecorded_, false) && !(document_ == history_.current())) {
        history_.record(document_);
    }
    restore(history_.undo());
}

void Session::redo() {
    if (!unrecorded_) {
        restore(history_.redo());
    }
}

void Session::restore(const Document& document) {
    // Undoing an edit does not undo a save.
    const std::shared_ptr<const Scene> saved =
        document.origin == document_.origin ? document_.saved : document.saved;
    document_ = document;
    document_.saved = saved;
    shown_is_stale_ = true;
    watch_.watch(document_.files);
}

Session::Opened Session::read(const Source& source, SceneRequest request, Opening how) {
    const bool any_entry = request.reference.entry.empty() && how != Opening::reload;
    const std::size_t first = source.find(request.reference.entry);
    for (std::size_t index = first;; ++index) {
        try {
            LoadedScene loaded = load_entry(source, index, request.overrides);
            request.reference.entry = source.entries.size() > 1 ? std::to_string(index + 1) : "";
            return {request, how, std::move(loaded), collection_of(source, request.reference.entry)};
        } catch (const Error&) {
            if (!any_entry || index + 1 == source.entries.size()) {
                throw;
            }
        }
    }
}

void Session::open(const SceneRequest& request, Opening how) {
    opening_.request([=] { return read(open_source(request.reference.file), request, how); });
}

void Session::open_entry(long long index, Opening how) {
    const auto count = static_cast<long long>(collection_.names.size());
    if (count > 0) {
        collection_.current = (index % count + count) % count;
        open({{collection_.file, std::to_string(collection_.current + 1)}, {}}, how);
    }
}

void Session::open_from_gallery(std::string_view name, Opening how) {
    opening_.request(
        [file = std::string(name), how] { return read(open_bundled(file), {{file, ""}, {}}, how); });
}

void Session::receive(Opened opened) {
    notices_.resolve(Topic::file);
    if (opened.collection.names.size() > 1) {
        collection_ = opened.collection;
    }
    for (const Error& warning : opened.loaded.warnings) {
        notices_.announce(warning.what());
    }
    const Scene& scene = opened.loaded.prepared.scene;
    if (opened.how == Opening::reload) {
        // Our own save comes back too, and must not undo the edits made since.
        if (opened.request.reference.file == origin().file && scene != *document_.saved) {
            notices_.announce(fmt::format("Reloaded {}", as_utf8(origin().file)));
            replace_document(std::move(opened));
        }
    } else if (opened.loaded.is_palette) {
        edit_layer([&](Layer& layer) {
            layer.settings.set(find_parameter(layer.kind->tables, "palette"),
                               scene.layers.front().settings.get(keys::ifs.palette));
        });
    } else if (opened.how == Opening::append) {
        edit_layer(
            [&](Layer& layer) { morph_on_into(layer, title(), scene.layers.front(), opened.loaded.title); });
        notices_.announce(fmt::format("Added {} to the morph", opened.loaded.title));
    } else {
        notices_.announce(fmt::format("Opened {}", opened.loaded.title));
        replace_document(std::move(opened));
    }
}

void Session::replace_document(Opened opened) {
    if (std::exchange(unrecorded_, false) && !edit_failed_) {
        history_.record(document_);
    }
    document_ = document_of(opened);
    history_.record(document_);
    watch_.watch(document_.files);
    if (opened.how != Opening::reload) {
        transport_.time = document_.scene.settings.real(keys::scene.time);
        selected_layer_ = 0;
    }
    show(std::move(opened.loaded.prepared));
}

void Session::adopt(PreparedScene prepared, const Path& file) {
    const std::string title = prepared.scene.settings.text(keys::scene.name);
    notices_.announce(fmt::format("Learned {}", title));
    replace_document({{{file.string(), ""}, {}}, Opening::replace, {std::move(prepared), title}});
    document_.saved = std::make_shared<const Scene>();
}

void Session::save(const Path& path) {
    const Scene scene = document_.scene;
    const auto write = [scene, path, previous = shown_, time = transport_.time] {
        save_scene(prepare(scene, previous), time, path);
    };
    chores_.add(write, [this, scene, path, from = document_.origin] {
        notices_.resolve(Topic::file);
        notices_.announce(fmt::format("Saved {}", as_utf8(path.string())));
        if (extension_of(path) != ".toml" || document_.origin != from) {
            return;
        }
        const auto adopt = [&](Document& document) {
            if (document.origin == from) {
                document.origin = {{path.string(), ""}, {}};
                document.files = {path};
                document.saved = std::make_shared<const Scene>(scene);
            }
        };
        adopt(document_);
        history_.amend_all(adopt);
        watch_.watch(document_.files);
    });
}

void Session::show(PreparedScene prepared) {
    shown_ = std::move(prepared);
    ++revision_;
    edit_failed_ = false;
    notices_.resolve(Topic::edit);
}

void Session::receive(Attempt attempt) {
    const bool is_latest = attempt.prepared.scene == document_.scene;
    if (attempt.problem.empty() && (is_latest || shown_.scene != document_.scene)) {
        show(std::move(attempt.prepared));
    } else if (is_latest) {
        notices_.problem(Topic::edit, attempt.problem);
        edit_failed_ = true;
    }
}

void Session::follow_edits() {
    if (std::optional<Attempt> attempt = preparing_.poll()) {
        receive(std::move(*attempt));
    }
    if (preparing_.busy() || !std::exchange(shown_is_stale_, false)) {
        return;
    }
    const auto attempt = [scene = document_.scene, previous = shown_]() -> Attempt {
        try {
            return {prepare(scene, previous), ""};
        } catch (const Error& error) {
            return {{scene, {}}, error.cause()};
        }
    };
    if (same_structure(document_.scene, shown_)) {
        receive(attempt());
    } else {
        preparing_.request(attempt);
    }
}

void Session::update(bool in_gesture) {
    chores_.update(notices_);
    if (watch_.changed() && !opening_.busy()) {
        open(document_.origin, Opening::reload);
    }
    try {
        if (std::optional<Opened> opened = opening_.poll()) {
            receive(std::move(*opened));
        }
    } catch (const std::exception& error) {
        notices_.problem(Topic::file, as_utf8(error.what()));
    }
    if (reworking_.busy()) {
        receive_rework();
    }
    follow_edits();
    if (in_gesture || preparing_.busy() || shown_is_stale_) {
        return;
    }
    if (std::exchange(edit_failed_, false)) {
        document_.scene = shown_.scene;
    }
    if (std::exchange(unrecorded_, false)) {
        history_.record(document_);
    }
}

void Session::finish() {
    for (update(); busy() || shown_is_stale_; update()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

} // namespace fernlight
