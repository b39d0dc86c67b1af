#include "formats/cue_paths.hpp"

#include "formats/open.hpp"

namespace fernlight {
namespace {

using PathChange = std::function<std::string(const std::string&)>;

/// Applies `change` to each key that can name a file, in a cue, a layer or a node.
Value with_changed_paths(const Value& value, const PathChange& change) {
    if (const auto* items = value.get_if<Value::List>()) {
        Value::List changed;
        for (const Value& item : *items) {
            changed.push_back(with_changed_paths(item, change));
        }
        return Value(std::move(changed)).on_line(value.line());
    }
    Value changed = value;
    for (const char* key : {"file", "from", "palette"}) {
        if (const Value* name = value.find(key); name != nullptr && name->get_if<std::string>() != nullptr) {
            changed.set(key, Value(change(name->as<std::string>())).on_line(name->line()));
        }
    }
    for (const char* key : {"layer", "nodes"}) {
        if (const Value* inner = value.find(key)) {
            changed.set(key, with_changed_paths(*inner, change));
        }
    }
    return changed;
}

std::string anchor_in(const Path& folder) {
    std::error_code problem;
    const Path absolute = std::filesystem::absolute(folder / ".", problem);
    const Path real = std::filesystem::canonical(absolute, problem);
    return ((problem ? absolute.parent_path() : real) / "./").string();
}

} // namespace

Path folder_of_document(const Path& document) {
    std::error_code problem;
    const Path target = std::filesystem::is_symlink(document, problem)
                            ? std::filesystem::canonical(document, problem)
                            : document;
    return (problem ? document : target).parent_path();
}

Value with_anchored_paths(const Value& cue, const std::function<Path(const std::string& file)>& folder_for) {
    return with_changed_paths(cue, [&](const std::string& name) {
        const std::string file = Reference::parse(name).file;
        if (!can_open(file)) {
            return name; // A bundled scene or palette.
        }
        const Path folder = folder_for(file);
        return Path(file).is_absolute() ? name : anchor_in(folder) + name;
    });
}

Value with_paths_for(const Value& cue, const Path& destination) {
    const std::string anchor = anchor_in(folder_of_document(destination));
    return with_changed_paths(cue, [&](const std::string& name) {
        return name.starts_with(anchor) ? name.substr(anchor.size()) : name;
    });
}

} // namespace fernlight
