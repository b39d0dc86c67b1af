#include "core/encoding.hpp"
#include "editing/session.hpp"
#include "scene/arrangement.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/conversion.hpp"

#include <algorithm>
#include <utility>

// How a session opens documents.
namespace fernlight {
namespace {

using Topic = Notices::Topic;

/// Empty unless the file holds several scenes to pick from.
Collection collection_of(const Source& source, std::string_view entry) {
    if (source.entries.size() == 1 || source.show) {
        return {};
    }
    Collection collection{source.name, std::vector<std::string>(source.entries.size()),
                          static_cast<long long>(source.find(entry))};
    std::ranges::transform(source.entries, collection.names.begin(), &Entry::name);
    return collection;
}

} // namespace

Session::Session(const SceneRequest& request) {
    const FileStamp stamp = stamp_of(request.reference.file);
    const Source source = open_source(request.reference.file);
    collection_ = collection_of(source, request.reference.entry);
    replace_document({.request = request, .loaded = load_show(source, request), .stamp = stamp});
}

Session::Opened Session::read(const Source& source, SceneRequest request, Opening how) {
    if (names_show(source, request)) {
        return {request, how, load_show(source, request)};
    }
    const bool any_entry = request.reference.entry.empty() && how != Opening::reload;
    const std::size_t first = source.find(request.reference.entry);
    for (std::size_t index = first;; ++index) {
        try {
            LoadedShow loaded = as_show(load_entry(source, index, request.overrides));
            request.reference.entry =
                source.entries.size() > 1 || source.show ? std::to_string(index + 1) : "";
            return {request, how, std::move(loaded), collection_of(source, request.reference.entry)};
        } catch (const Error&) {
            if (!any_entry || index + 1 == source.entries.size()) {
                throw;
            }
        }
    }
}

void Session::open(const SceneRequest& request, Opening how) {
    opening_.request([=] {
        const FileStamp stamp = stamp_of(request.reference.file);
        Opened opened = read(open_source(request.reference.file), request, how);
        opened.stamp = stamp;
        return opened;
    });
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

void Session::recover(const Path& file, const Reference& origin, std::size_t cue) {
    opening_.request([=] {
        LoadedShow loaded = load_show({{file.string(), ""}, {}});
        loaded.files = {};
        if (loaded.show.heading().text(keys::scene.name).empty()) {
            loaded.title = as_utf8(Path(origin.file).stem().string());
        }
        return Opened{{origin, {}}, Opening::replace, std::move(loaded), {}, true, cue, file};
    });
}

void Session::adopt(PreparedScene prepared, const Path& file) {
    const std::string title = prepared.scene.settings.text(keys::scene.name);
    LoadedShow loaded = as_show({std::move(prepared), title});
    if (is_users_show()) {
        add_cues(std::move(loaded));
    } else {
        replace_document({{{file.string(), ""}, {}}, Opening::replace, std::move(loaded), {}, true});
    }
    notices_.announce(fmt::format("Learned {}", title));
}

void Session::leave_show() {
    LoadedShow loaded = as_show({shown(), scene_title()});
    loaded.show.cues.front().id = focus_;
    replace_document({{}, Opening::reload, std::move(loaded), {}, true});
}

void Session::receive(Opened opened) {
    notices_.resolve(Topic::file);
    LoadedShow& loaded = opened.loaded;
    collection_ = opened.collection.names.empty() ? collection_ : opened.collection;
    for (std::size_t i = 0; i < loaded.warnings.size() && loaded.show.lone_scene; ++i) {
        notices_.announce(loaded.warnings[i].what());
    }
    const std::shared_ptr<const Scene> first = loaded.show.find(loaded.show.neighbour_of(0, 1))->scene;
    if (opened.how == Opening::reload) {
        reload(std::move(opened));
    } else if (loaded.is_palette) {
        edit_layer([&](Layer& layer) {
            layer.settings.set(find_parameter(layer.kind->tables, "palette"),
                               first->layers.front().settings.get(keys::ifs.palette));
        });
    } else if (opened.how == Opening::append) {
        morph_into(first->layers.front(), loaded.title);
    } else if (opened.how == Opening::layer) {
        edit([&](Scene& scene) { add_layers(scene, *first); });
        selected_layer_ = scene().layers.size() - 1;
    } else if (opened.how == Opening::cue || (loaded.show.lone_scene && is_users_show() && !opened.unsaved)) {
        add_cues(std::move(loaded));
    } else {
        notices_.announce(fmt::format("Opened {}", loaded.title));
        replace_document(std::move(opened));
    }
}

void Session::morph_into(const Layer& next, const std::string& name) {
    const std::size_t index = selected_layer();
    rearrange([&](Scene& scene) {
        const bool becomes_node = !scene.layers[index].settings.has(keys::morph.nodes);
        morph_on_into(scene.layers[index], scene_title(), next, name);
        notices_.announce(fmt::format("Added {} to the morph", name));
        keep_modulator_targets(scene);
        return becomes_node ? follow_into_first_node(scene, index) : drop_stranded_modulators(scene);
    });
}

void Session::add_cues(LoadedShow loaded) {
    loaded.show.become_show(loaded.title);
    edit_show([&](Show& show) {
        show.become_show(title());
        show.cues.insert(show.cues.end(), loaded.show.cues.begin(), loaded.show.cues.end());
    });
    for (std::size_t i = 0; i < loaded.prepared.size(); ++i) {
        if (const Cue& cue = loaded.show.cues[i]; can_show(cue.id)) {
            running(cue.id).follower.show(cue.scene, std::move(loaded.prepared[i]));
            set_focus(cue.id);
            notices_.announce(fmt::format("{} is cue {}, off air", cue.title(), show().number_of(cue.id)));
        }
    }
}

void Session::carry_over_cues(Show& show, Opening how) const {
    if (show.lone_scene && document_.show.lone_scene) {
        show.cues.front().id = focus_;
    }
    if (how != Opening::reload || show.lone_scene) {
        return;
    }
    // A cue is known again by its title, or else by its place.
    std::vector<Cue> old = document_.show.cues;
    for (const bool by_title : {true, false}) {
        for (std::size_t i = 0; i < show.cues.size(); ++i) {
            Cue& cue = show.cues[i];
            const auto same = std::ranges::find_if(old, [&](const Cue& one) {
                return by_title ? one.title() == cue.title() : document_.show.number_of(one.id) == i + 1;
            });
            if (same != old.end() && document_.show.find(cue.id) == nullptr) {
                cue.id = same->id;
                cue.scene = cue.scene ? cue.scene : same->scene;
                old.erase(same);
            }
        }
    }
}

void Session::replace_document(Opened opened) {
    std::optional<Document> before;
    if (focus_ != 0) {
        copy_if_modified();
        before = document_;
        before->show = drawable_show();
    }
    Show& fresh = opened.loaded.show;
    carry_over_cues(fresh, opened.how);
    document_ = {fresh,
                 opened.loaded.title,
                 opened.request,
                 opened.loaded.files,
                 std::make_shared<const Show>(opened.unsaved ? Show() : fresh),
                 opened.recovered_from};
    document_.known_file->set({opened.stamp});
    if (before) {
        history_.commit();
        history_.note_edit(*before, document_);
        history_.commit();
    }
    watch_.watch(document_.files);
    for (std::size_t i = 0; i < fresh.cues.size(); ++i) {
        run_cue(fresh.cues[i], std::move(opened.loaded.prepared[i]), opened.how != Opening::reload);
    }
    selected_layer_ = opened.how == Opening::reload ? selected_layer_ : 0;
    set_focus(can_show(focus_) ? focus_ : show().neighbour_of(0, 1));
    if (opened.first_cue >= 1 && opened.first_cue <= fresh.cues.size()) {
        set_focus(fresh.cues[opened.first_cue - 1].id);
    }
    notices_.resolve(Topic::edit);
    report_broken_cues();
}

void Session::run_cue(const Cue& cue, PreparedScene prepared, bool restarts) {
    if (!cue.usable()) {
        return;
    }
    const auto [slot, is_new] = running_.try_emplace(cue.id, Running{SceneFollower(prepared), {}});
    slot->second.follower.show(cue.scene, std::move(prepared));
    if (is_new || restarts) {
        slot->second.transport.time = cue.scene->settings.real(keys::scene.time);
        slot->second.phases = {};
    }
}

void Session::report_broken_cues() {
    const auto is_broken = [](const Cue& cue) { return !cue.usable(); };
    const auto first = std::ranges::find_if(show().cues, is_broken);
    if (first == show().cues.end() || !first->problem) {
        notices_.resolve(Topic::show);
        return;
    }
    const auto more = std::ranges::count_if(show().cues, is_broken) - 1;
    const std::optional<Error>& problem = first->problem;
    notices_.problem_already_logged(Topic::show,
                                    fmt::format("Cue {} is skipped{}: {}", show().number_of(first->id),
                                                more > 0 ? fmt::format(", and {} more", more) : "",
                                                problem ? as_utf8(problem->what()) : ""));
}

} // namespace fernlight
