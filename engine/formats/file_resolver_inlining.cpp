// The part of `FileResolver` that replaces references to other files by their contents.

#include "formats/file_resolver.hpp"
#include "models/ifs/morph.hpp"
#include "scene/morph_method.hpp"

#include <algorithm>

namespace fernlight {
namespace {

/// Estimates the size of the value's text in a file.
std::size_t written_bytes(const Value& value) {
    constexpr std::size_t bytes_per_number = 16;
    std::size_t bytes = bytes_per_number;
    if (const auto* text = value.get_if<std::string>()) {
        bytes += text->size();
    } else if (const auto* items = value.get_if<Value::List>()) {
        for (const Value& item : *items) {
            bytes += written_bytes(item);
        }
    } else if (const auto* members = value.get_if<Value::Table>()) {
        for (const auto& [key, member] : *members) {
            bytes += key.size() + written_bytes(member);
        }
    }
    return bytes;
}

} // namespace

void FileResolver::inline_files(Scene& scene, const std::optional<Path>& folder) {
    for (Layer& layer : scene.layers) {
        for (const Parameter& row : layer.kind->structure->rows()) {
            if (layer.settings.has(row) && row.type == Type::palette) {
                layer.settings.set(row, inline_palette(layer.settings.get(row), folder));
            } else if (layer.settings.has(row) && row.type == Type::nodes) {
                layer.settings.set(
                    row, inline_nodes(morph_method_of(*layer.kind), layer.settings.get(row), folder));
            } else if (layer.settings.has(row) && row.type == Type::file &&
                       layer.kind->import_file != nullptr) {
                import_file(layer, row, folder);
            }
        }
    }
}

Value FileResolver::resolve_reference(const Value& file_value, const Value* entry,
                                      const std::optional<Path>& folder, const Use& use) {
    // Inlined contents are written out on saving, and the saved file must still be small enough to open.
    constexpr std::size_t max_inlined_bytes = max_document_bytes / 2;
    Reference reference = Reference::parse(file_value.as<std::string>(), folder.value_or(Path()));
    reference.entry = entry != nullptr ? plain_text_of(*entry) : reference.entry;
    try {
        const Source& source = open(reference.file, folder);
        const Value found = with_location({source.name}, [&] { return use(source.pick(reference.entry)); });
        inlined_bytes_ += written_bytes(found);
        if (inlined_bytes_ > max_inlined_bytes) {
            fail("the files that are named add up to more than {} MiB, which is the limit",
                 max_inlined_bytes / mebibyte);
        }
        return all_on_line(found, file_value.line()); // Its line numbers belong to the other file.
    } catch (const Error& error) {
        fail_at({"", file_value.line()}, "{}", error.what());
    }
}

Value FileResolver::inline_palette(const Value& palette, const std::optional<Path>& folder) {
    const auto* name = palette.get_if<std::string>();
    if (name == nullptr || name->find('.') == std::string::npos) {
        return palette;
    }
    return resolve_reference(palette, nullptr, folder, [](const Entry& entry) {
        if (entry.palette.is_null()) {
            fail("this is not a palette file");
        }
        return entry.palette;
    });
}

void FileResolver::import_file(Layer& layer, const Parameter& key, const std::optional<Path>& folder) {
    const Value file = layer.settings.get(key);
    layer.kind->import_file(layer.settings, [&](const std::function<Value(const PreparedScene&)>& extract) {
        return resolve_reference(file, nullptr, folder,
                                 [&](const Entry& entry) { return extract(prepare(entry.completed())); });
    });
    layer.settings.reset(key);
}

Value::List FileResolver::nodes_in_file(const MorphMethod& method, const Value& node,
                                        const std::optional<Path>& folder) {
    const Value file = checked({.key = "file", .type = Type::text}, *node.find("file")).on_line(node.line());
    const Value found = resolve_reference(file, node.find("entry"), folder, [&](const Entry& entry) {
        if (!entry.palette.is_null()) {
            fail("this is a palette, and a node needs a system");
        }
        // Prepare it here, so that an error gets the line in its own file.
        return Value(method.nodes_from(prepare(entry.completed()).scene.layers.front(), entry.name));
    });
    Value::List nodes = found.as<Value::List>();
    for (Value& one : nodes) {
        for (const auto& [key, value] : node.as<Value::Table>()) {
            if (key != "file" && key != "entry") {
                one.set(key, value);
            }
        }
    }
    return nodes;
}

Value FileResolver::inline_nodes(const MorphMethod& method, const Value& given,
                                 const std::optional<Path>& folder) {
    Value::List nodes;
    for (Value node : given.as<Value::List>()) {
        if (const Value* palette = node.find("palette")) {
            node.set("palette", inline_palette(*palette, folder));
        }
        const Value* file = node.find("file");
        if (file != nullptr && node.find(method.system_key().key) == nullptr) {
            std::ranges::move(nodes_in_file(method, node, folder), std::back_inserter(nodes));
        } else {
            nodes.push_back(std::move(node));
        }
        if (nodes.size() > max_nodes) {
            fail_at({"", given.line()}, "the morph has more than {} nodes, which is the limit", max_nodes);
        }
    }
    return Value(std::move(nodes)).on_line(given.line());
}

} // namespace fernlight
