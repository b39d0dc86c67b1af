#pragma once

#include "formats/open.hpp"

#include <map>

namespace fernlight {

/// Opens files, and the files that they refer to. Each file is read once.
class FileResolver {
public:
    /// Without a `folder`, as inside a bundled scene, only bundled scenes are found. The result stays valid
    /// as long as this object.
    const Source& open(const std::string& file, const std::optional<Path>& folder = Path());

    /// Replaces each reference to a file, in a palette, a node or a net, by the file's contents.
    void inline_files(Scene& scene, const std::optional<Path>& folder = Path());

    /// The files that were read or tried so far, without duplicates.
    const std::vector<Path>& files() const { return files_; }

private:
    using Use = std::function<Value(const Entry&)>;

    /// Returns `folder`, unless the document was opened through a symbolic link and `file` exists only in the
    /// link's folder.
    Path folder_holding(const std::string& file, const Path& folder) const;
    void record_file(const Path& path);
    void read_file_into(Source& source, const Path& path);
    void read_document(Source& source, const Value& tree, const std::string& untitled,
                       const std::optional<Path>& folder);
    void complete_entries(Source& source, const std::optional<Path>& folder);
    /// Opens the entry that `file_value` refers to, and returns what `use` makes of it. An error gets the
    /// line of `file_value`, and includes the other file's own message.
    Value resolve_reference(const Value& file_value, const Value* entry, const std::optional<Path>& folder,
                            const Use& use);
    Value inline_palette(const Value& palette, const std::optional<Path>& folder);
    /// Lets the layer's kind take what it needs from the file that `key` names, and then unsets `key`.
    void import_file(Layer& layer, const Parameter& key, const std::optional<Path>& folder);
    /// The nodes that `{ file = ..., entry = ... }` refers to. The other keys of `node` override theirs.
    Value::List nodes_in_file(const MorphMethod& method, const Value& node,
                              const std::optional<Path>& folder);
    Value inline_nodes(const MorphMethod& method, const Value& given, const std::optional<Path>& folder);

    std::map<std::string, Source> opened_;
    std::map<std::string, Error> unreadable_;
    std::map<Path, Path> link_folders_; ///< Keyed by the folder of the link's target.
    std::vector<Path> files_;
    std::size_t inlined_bytes_ = 0;
    int depth_ = 0;
    bool has_read_show_ = false;
};

} // namespace fernlight
