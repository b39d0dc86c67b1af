#pragma once

#include "core/job.hpp"
#include "core/stopwatch.hpp"
#include "editing/notices.hpp"
#include "platform/files.hpp"
#include "scene/show/show.hpp"

#include <deque>

namespace fernlight {

/// Writes documents that are closed with unsaved edits to files of their own, and says where. A copy goes to
/// the state folder; or, if that cannot be written, to the current folder or the temporary one. It is held in
/// memory, and tried again, until it is written.
class UnsavedCopies {
public:
    /// The same document twice running is written once.
    void add(const Show& show, const std::string& title);

    /// Call it every frame.
    void update(Notices& notices);

    /// Whether any is not yet on disk; and whether one is being written or is about to be.
    bool pending() const { return !queue_.empty(); }
    bool busy() const { return writing_.busy() || (pending() && !since_failure_); }

    /// Writes all that are left, and fails if it cannot.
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
