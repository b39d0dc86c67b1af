#include "editing/document_loader.hpp"

#include "core/encoding.hpp"
#include "scene/keys.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {
namespace {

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

LoadedDocument read_document(const Source& source, SceneRequest request, OpenMode how) {
    if (requests_whole_show(source, request)) {
        return {request, how, load_show(source, request)};
    }
    const bool any_entry = request.reference.entry.empty() && how != OpenMode::reload;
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

} // namespace

LoadedDocument DocumentLoader::load_now(const SceneRequest& request) {
    const FileStamp stamp = stamp_of(request.reference.file);
    const Source source = open_source(request.reference.file);
    collection_ = collection_of(source, request.reference.entry);
    return {.request = request, .loaded = load_show(source, request), .stamp = stamp};
}

void DocumentLoader::load(const SceneRequest& request, OpenMode how) {
    job_.request([=] {
        const FileStamp stamp = stamp_of(request.reference.file);
        LoadedDocument document = read_document(open_source(request.reference.file), request, how);
        document.stamp = stamp;
        return document;
    });
}

void DocumentLoader::load_entry_at(long long index, OpenMode how) {
    const auto count = static_cast<long long>(collection_.names.size());
    if (count > 0) {
        collection_.current = (index % count + count) % count;
        load({{collection_.file, std::to_string(collection_.current + 1)}, {}}, how);
    }
}

void DocumentLoader::load_from_gallery(std::string_view name, OpenMode how) {
    job_.request(
        [file = std::string(name), how] { return read_document(open_bundled(file), {{file, ""}, {}}, how); });
}

void DocumentLoader::load_autosave(const Path& file, const Reference& origin, std::size_t cue) {
    job_.request([=] {
        LoadedShow loaded = load_show({{file.string(), ""}, {}});
        loaded.files = {};
        if (loaded.show.heading().text(keys::scene.name).empty()) {
            loaded.title = as_utf8(Path(origin.file).stem().string());
        }
        return LoadedDocument{{origin, {}}, OpenMode::replace, std::move(loaded), {}, true, cue, file};
    });
}

std::optional<LoadedDocument> DocumentLoader::poll() {
    std::optional<LoadedDocument> document = job_.poll();
    if (document && !document->collection.names.empty()) {
        collection_ = document->collection;
    }
    return document;
}

} // namespace fernlight
