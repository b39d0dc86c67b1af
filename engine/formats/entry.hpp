#pragma once

#include "core/error.hpp"
#include "scene/scene.hpp"

#include <optional>

namespace fernlight {

/// One named scene or palette in a file. An entry with an error does not stop the others from being read.
struct Entry {
    std::string name;
    std::string kind; ///< The kind of the first layer, or `palette`.
    Scene scene;      ///< For a palette, a sample figure in its colours.
    Value palette;    ///< The colours, if the entry is a palette.
    std::optional<Error> error;
    std::vector<Error> warnings;
    /// Finishes the scene with work that is too slow to do for every entry of a collection. May be null.
    void (*complete)(Scene&) = nullptr;

    /// Returns the scene after `complete` has run on it.
    Scene completed() const {
        Scene whole = scene;
        if (complete != nullptr) {
            complete(whole);
        }
        return whole;
    }
};

/// Runs `read` on a new entry, and stores any `Error` that it throws in the entry.
template <typename Read>
Entry read_entry(std::string name, std::string kind, int line, const Read& read) {
    Entry entry{std::move(name), std::move(kind)};
    try {
        read(entry);
    } catch (const Error& error) {
        entry.error = error.within({"", line});
    }
    return entry;
}

} // namespace fernlight
