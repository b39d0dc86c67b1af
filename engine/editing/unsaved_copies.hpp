#pragma once

#include "core/job.hpp"
#include "core/stopwatch.hpp"
#include "editing/notices.hpp"
#include "platform/files.hpp"
#include "scene/show/show.hpp"

#include <deque>

namespace fernlight {

/// Writes each document that is closed with unsaved edits to a new file, and tells the user where. The file
/// goes to the first writable folder of these: the state folder, the current folder, the temporary folder. A
/// copy stays in memory and is retried until it is written.
class UnsavedCopies {
public:
    /// Queues a copy, unless it equals the previous one.
    void add(const Show& show, const std::string& title);

    /// Call it every frame.
    void update(Notices& notices);

    /// Whether any copy is not on disk yet.
    bool pending() const { return !queue_.empty(); }
    /// Whether a copy is being written or is about to be.
    bool busy() const { return writing_.busy() || (pending() && !since_failure_); }

    /// Writes the remaining copies, and throws if it cannot.
    void finish();

private:
    struct Copy {
        Show show;
        std::string title;
    };

    static Path write(const Copy& copy);

    std::deque<Copy> queue_;
    Show last_;
    std::optional<Stopwatch> since_failure_;
    Job<Path> writing_;
};

} // namespace fernlight
