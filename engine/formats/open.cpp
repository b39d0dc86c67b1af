#include "formats/open.hpp"

#include "core/encoding.hpp"
#include "core/text.hpp"
#include "formats/borrowing.hpp"
#include "formats/gallery.hpp"
#include "formats/toml.hpp"
#include "models/ifs/morph.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/conversion.hpp"
#include "scene/keys.hpp"
#include "scene/petri/escape_layer.hpp"
#include "scene/petri/keys.hpp"
#include "scene/scene_tree.hpp"
#include "scene/show/show_tree.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {
namespace {

/// A scene, a morph that it names, and the systems that the morph names. This also ends every cycle.
constexpr int max_file_depth = 3;

constexpr std::string_view palette_sample = "whirlpool";

Entry entry_of(Scene scene, std::string_view untitled) {
    const std::string name = scene.settings.text(keys::scene.name);
    return {name.empty() ? as_utf8(untitled) : name, std::string(scene.layers.front().kind->name),
            std::move(scene)};
}

Entry entry_of(const Cue& cue) {
    return cue.usable() ? entry_of(*cue.scene, cue.title())
                        : Entry{.name = cue.title(), .kind = "cue", .error = cue.problem};
}

/// Opens files, and the files that they name in turn, each once.
class Opener {
public:
    /// Without a `folder`, as inside a bundled scene, only bundled scenes are found.
    const Source& open(const std::string& file, const std::optional<Path>& folder) {
        const Path path = folder.value_or(Path()) / file;
        const std::optional<std::string_view> bundled =
            folder && is_file(path) ? std::nullopt : gallery_text(file);
        Source source{bundled ? file : path.string(), {}, {}};
        if (const auto known = opened_.find(source.name); known != opened_.end()) {
            return known->second;
        }
        if (depth_ >= max_file_depth) {
            fail("files name each other more than {} deep, or in a circle", max_file_depth);
        }
        if (!bundled) {
            files_.push_back(path);
        }
        const int outer_depth = depth_++;
        try {
            const std::optional<Path> own_folder = bundled ? std::nullopt : std::optional(path.parent_path());
            const std::optional<std::string> text = bundled ? std::string(*bundled) : read_own_document(path);
            if (text) {
                read_document(source, tree_from_toml(*text), bundled ? file : path.stem().string(),
                              own_folder);
            } else {
                source.entries = read_foreign_entries(path);
            }
            for (Entry& entry : source.entries) {
                complete(entry, source.name, own_folder);
            }
        } catch (const Error& error) {
            depth_ = outer_depth; // A show goes on after a cue that fails.
            throw error.within({source.name});
        }
        depth_ = outer_depth;
        source.files = files_;
        return opened_[source.name] = source;
    }

    void read_in(Scene& scene, const std::optional<Path>& folder) {
        for (Layer& layer : scene.layers) {
            for (const Parameter& row : layer.kind->structure->rows()) {
                if (layer.settings.has(row) && row.type == Type::palette) {
                    layer.settings.set(row, read_in_palette(layer.settings.get(row), folder));
                } else if (layer.settings.has(row) && row.type == Type::nodes) {
                    layer.settings.set(row, read_in_nodes(*layer.kind, layer.settings.get(row), folder));
                } else if (layer.settings.has(row) && row.type == Type::file) {
                    read_in_net(layer, folder);
                }
            }
        }
    }

    const std::vector<Path>& files() const { return files_; }

private:
    void read_document(Source& source, const Value& tree, const std::string& untitled,
                       const std::optional<Path>& folder) {
        const SceneFinder find = [&](const Value& file, const Value* entry) {
            Reference reference = Reference::parse(file.as<std::string>(), folder.value_or(Path()));
            reference.entry = entry != nullptr ? plain_text_of(*entry) : reference.entry;
            return follow(file, reference, folder, [](const Entry& found) {
                Scene scene = found.scene;
                scene.settings.set(keys::scene.name, found.name);
                return tree_from_scene(scene);
            });
        };
        if (!is_show_tree(tree)) {
            source.entries = {entry_of(scene_from_tree(with_borrowed_layers(tree, find)), untitled)};
            return;
        }
        depth_ -= std::exchange(read_a_show_, true) ? 0 : 1; // Its cues may go as deep as any scene.
        Show show = show_from_tree(tree, source.name, [&](const Value& cue) {
            Scene scene = scene_from_tree(with_borrowed_scene(with_borrowed_layers(cue, find), find));
            read_in(scene, folder);
            return scene;
        });
        for (const Cue& cue : show.cues) {
            source.entries.push_back(entry_of(cue));
        }
        source.show = std::move(show);
    }

    void complete(Entry& entry, const std::string& file, const std::optional<Path>& folder) {
        for (Error& warning : entry.warnings) {
            warning = warning.within({file});
        }
        if (entry.error) {
            entry.error = entry.error->within({file});
        } else if (entry.palette.is_null()) {
            read_in(entry.scene, folder);
        } else {
            static const Scene sample =
                scene_from_tree(tree_from_toml(gallery_text(palette_sample).value_or("")));
            entry.scene = sample;
            entry.scene.settings.reset(keys::scene.description);
            entry.scene.settings.set(keys::scene.name, entry.name);
            entry.scene.layers.front().settings.set(keys::ifs.palette, entry.palette);
        }
    }

    /// Opens what a value names. A failure is that value's, with the other file's own message inside it.
    template <typename Use>
    Value follow(const Value& naming, const Reference& reference, const std::optional<Path>& folder,
                 const Use& use) {
        try {
            const Source& source = open(reference.file, folder);
            return blaming({source.name}, [&] { return use(source.pick(reference.entry)); })
                .on_line(naming.line());
        } catch (const Error& error) {
            fail_at({"", naming.line()}, "{}", error.what());
        }
    }

    Value read_in_palette(const Value& palette, const std::optional<Path>& folder) {
        const auto* name = palette.get_if<std::string>();
        if (name == nullptr || name->find('.') == std::string::npos) {
            return palette;
        }
        return follow(palette, Reference::parse(*name, folder.value_or(Path())), folder,
                      [](const Entry& entry) {
                          if (entry.palette.is_null()) {
                              fail("this is not a palette file");
                          }
                          return entry.palette;
                      });
    }

    /// The file gives the net, and its tokens unless the layer has its own.
    void read_in_net(Layer& layer, const std::optional<Path>& folder) {
        Settings& settings = layer.settings;
        const Value file = settings.get(keys::tokens.file);
        if (settings.has(keys::tokens.net)) {
            fail_at({"", file.line()}, "a layer has either a net or a file, but not both");
        }
        const auto take = [&](const Entry& entry) {
            const PreparedScene other = prepare(entry.scene);
            const auto* holder = dynamic_cast<const NetHolder*>(other.models.front().get());
            if (holder == nullptr) {
                fail("there is no Petri net in this file");
            }
            const Settings& theirs = other.scene.layers.front().settings;
            const petri::Marking marking = holder->initial_marking(theirs, 0);
            if (layer.kind->structure == &keys::tokens && !settings.has(keys::tokens.marking)) {
                settings.set(keys::tokens.marking, value_from_marking(holder->net(), marking));
            } else if (layer.kind->structure == &keys::escape && !settings.has(keys::escape.start)) {
                settings.set(keys::escape.start, theirs.has(keys::escape.start)
                                                     ? theirs.get(keys::escape.start)
                                                     : default_start(holder->net(), marking));
            }
            if (layer.kind->structure == &keys::escape && !settings.has(keys::escape.variables) &&
                theirs.has(keys::escape.variables)) {
                settings.set(keys::escape.variables, theirs.get(keys::escape.variables));
            }
            return theirs.get(keys::tokens.net);
        };
        settings.set(
            keys::tokens.net,
            follow(file, Reference::parse(file.as<std::string>(), folder.value_or(Path())), folder, take));
        settings.reset(keys::tokens.file);
    }

    /// The nodes that `{ file = ..., entry = ... }` stands for, with its other keys laid over them.
    Value::List nodes_in_file(const LayerKind& kind, const Value& node, const std::string& file,
                              const std::optional<Path>& folder) {
        Reference reference = Reference::parse(file, folder.value_or(Path()));
        if (const Value* entry = node.find("entry")) {
            reference.entry = plain_text_of(*entry);
        }
        const Value found = follow(node, reference, folder, [&](const Entry& entry) {
            if (!entry.palette.is_null()) {
                fail("this is a palette, and a node needs a system");
            }
            prepare(entry.scene); // So that a fault is reported with the line in its own file.
            return Value(nodes_for(kind, entry.scene.layers.front(), entry.name));
        });
        Value::List nodes;
        for (Value one : found.as<Value::List>()) {
            for (const auto& [key, value] : node.as<Value::Table>()) {
                if (key != "file" && key != "entry") {
                    one.set(key, value);
                }
            }
            nodes.push_back(std::move(one).on_line(node.line()));
        }
        return nodes;
    }

    Value read_in_nodes(const LayerKind& kind, const Value& given, const std::optional<Path>& folder) {
        Value::List nodes;
        for (Value node : given.as<Value::List>()) {
            if (const Value* palette = node.find("palette")) {
                node.set("palette", read_in_palette(*palette, folder));
            }
            const Value* file = node.find("file");
            if (file != nullptr && node.find("maps") == nullptr && node.find("generator") == nullptr) {
                const Value name = checked({.key = "file", .type = Type::text}, *file);
                std::ranges::move(nodes_in_file(kind, node, name.as<std::string>(), folder),
                                  std::back_inserter(nodes));
            } else {
                nodes.push_back(std::move(node));
            }
            if (nodes.size() > max_nodes) {
                fail_at({"", given.line()}, "the morph has more than {} nodes, which is the limit",
                        max_nodes);
            }
        }
        return Value(std::move(nodes)).on_line(given.line());
    }

    std::map<std::string, Source> opened_;
    std::vector<Path> files_;
    int depth_ = 0;
    bool read_a_show_ = false;
};

} // namespace

Reference Reference::parse(const std::string& text, const Path& folder) {
    for (std::size_t mark = text.find('#'); mark != std::string::npos && !is_file(folder / text);
         mark = text.find('#', mark + 1)) {
        const std::string file = text.substr(0, mark);
        if (can_open(file) || gallery_text(file)) {
            return {file, text.substr(mark + 1)};
        }
    }
    return {text, ""};
}

std::size_t Source::find(std::string_view entry) const {
    const std::optional<long long> number = entry.empty() ? 1 : parse_integer(entry);
    if (number && *number >= 1 && *number <= std::ssize(entries)) {
        return static_cast<std::size_t>(*number - 1);
    }
    std::string wanted = as_utf8(entry);
    auto found = std::ranges::find(entries, wanted, &Entry::name);
    if (found == entries.end()) {
        wanted = std::string(without_solid_mark(wanted));
        found = std::ranges::find_if(entries,
                                     [&](const Entry& one) { return same_ignoring_case(one.name, wanted); });
    }
    if (found != entries.end()) {
        return static_cast<std::size_t>(found - entries.begin());
    }
    if (number) {
        fail_at({name}, "there is no entry {}: they are numbered 1 to {}", *number, entries.size());
    }
    std::vector<std::string_view> known(entries.size());
    std::ranges::transform(entries, known.begin(), &Entry::name);
    fail_at({name}, "there is no entry '{}'; did you mean '{}'?", excerpt(entry),
            excerpt(nearest(entry, known)));
}

const Entry& Source::pick(std::string_view entry) const {
    const Entry& picked = entries[find(entry)];
    if (picked.error) {
        throw Error(*picked.error);
    }
    return picked;
}

Source open_source(const std::string& file) { return Opener().open(file, Path()); }

Source open_bundled(std::string_view name) { return Opener().open(std::string(name), std::nullopt); }

std::vector<Path> read_in_files(Scene& scene, const Path& folder) {
    Opener opener;
    opener.read_in(scene, folder);
    return opener.files();
}

} // namespace fernlight
