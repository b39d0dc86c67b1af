#pragma once

#include "formats/readers.hpp"
#include "platform/files.hpp"
#include "scene/show/show.hpp"

// Finds and reads the scenes that a file name or a bundled name refers to.
namespace fernlight {

/// A file or the name of a bundled scene, and one entry in it.
struct Reference {
    std::string file;
    std::string entry; ///< A name or a number from 1; empty for the first that draws something.

    /// Parses `FILE` or `FILE#ENTRY`, relative to `folder`. A file whose own name contains a `#` is found
    /// too.
    static Reference parse(const std::string& text, const Path& folder = {});

    bool operator==(const Reference&) const = default;
};

/// The contents of one file. Its scenes are self-contained: the files that they name have been inlined.
struct Source {
    std::string name;           ///< For messages.
    std::vector<Entry> entries; ///< At least one.
    std::vector<Path>
        files; ///< Every file that was read or tried, this one first. Empty for a bundled scene.
    std::optional<Show> show; ///< Set if the file is a show. Its cues are the entries.

    /// Finds an entry by number, then by exact name, then by name ignoring case. An empty `entry` means a
    /// show's first cue, or else the first entry that draws something; finding that prepares the entries
    /// before it.
    std::size_t find(std::string_view entry) const;

    /// The entry that `find` returns. Throws the entry's error, if it has one.
    const Entry& pick(std::string_view entry) const;
};

/// Opens a file in the format that its extension names, or else a bundled scene of that name.
Source open_source(const std::string& file);

/// Opens a bundled scene, even if a file has its name.
Source open_bundled(std::string_view name);

} // namespace fernlight
