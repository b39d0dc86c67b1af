#pragma once

#include "formats/readers.hpp"
#include "platform/files.hpp"
#include "scene/show/show.hpp"

// From a name that a user gave to the scenes behind it.
namespace fernlight {

/// A file, or the name of a bundled scene, and which entry of it is meant.
struct Reference {
    std::string file;
    std::string entry; ///< A name or a number from 1; empty for the first that draws something.

    /// Reads `FILE` or `FILE#ENTRY`, relative to `folder`. A file whose own name holds a `#` is found too.
    static Reference parse(const std::string& text, const Path& folder = {});

    bool operator==(const Reference&) const = default;
};

/// All that one file holds. Its scenes are self-contained: the files that they name have been read in.
struct Source {
    std::string name;           ///< For messages.
    std::vector<Entry> entries; ///< At least one.
    std::vector<Path> files;  ///< Every file that was read or tried, its own first. None for a bundled scene.
    std::optional<Show> show; ///< If it is one. Its cues are the entries.

    /// The index of an entry: by number, then by exact name, then by name in any case. With no `entry`, it is
    /// the first that draws something, which takes preparing those before it; or a show's first cue.
    std::size_t find(std::string_view entry) const;

    /// The entry that `find` gives. Throws its error, if it has one.
    const Entry& pick(std::string_view entry) const;
};

/// Opens a file by its extension, or else a bundled scene of that name.
Source open_source(const std::string& file);

/// Opens a bundled scene, even if a file has its name.
Source open_bundled(std::string_view name);

} // namespace fernlight
