#pragma once

#include "formats/open.hpp"

#include <map>

namespace fernlight {

/// Opens files, and the files that they name in turn, each once.
class Opener {
public:
    /// Without a `folder`, as inside a bundled scene, only bundled scenes are found. The source lasts as long
    /// as this object.
    const Source& open(const std::string& file, const std::optional<Path>& folder = Path());

    /// Replaces each reference to a file, in a palette, a node or a net, by what the file holds.
    void read_in(Scene& scene, const std::optional<Path>& folder = Path());

    /// All that were read or tried so far, each once.
    const std::vector<Path>& files() const { return files_; }

private:
    using Use = std::function<Value(const Entry&)>;

    /// `folder`; or, for a file that is only there, the folder of the link through which its document was
    /// opened.
    Path folder_holding(const std::string& file, const Path& folder) const;
    void note_file(const Path& path);
    void read_file_into(Source& source, const Path& path);
    void read_document(Source& source, const Value& tree, const std::string& untitled,
                       const std::optional<Path>& folder);
    void complete(Source& source, const std::optional<Path>& folder);
    /// Opens what a value names. A failure is that value's, with the other file's own message inside it.
    Value follow(const Value& naming, const Value* entry, const std::optional<Path>& folder, const Use& use);
    Value read_in_palette(const Value& palette, const std::optional<Path>& folder);
    /// Lets the layer's kind take what it needs from the file that `key` names, and then unsets `key`.
    void import_file(Layer& layer, const Parameter& key, const std::optional<Path>& folder);
    /// The nodes that `{ file = ..., entry = ... }` stands for, with its other keys laid over them.
    Value::List nodes_in_file(const MorphMethod& method, const Value& node,
                              const std::optional<Path>& folder);
    Value read_in_nodes(const MorphMethod& method, const Value& given, const std::optional<Path>& folder);

    std::map<std::string, Source> opened_;
    std::map<std::string, Error> unreadable_;
    std::map<Path, Path> link_folders_; ///< By the folder of the link's target.
    std::vector<Path> files_;
    std::size_t borrowed_bytes_ = 0;
    int depth_ = 0;
    bool read_a_show_ = false;
};

} // namespace fernlight
