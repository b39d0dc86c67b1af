#pragma once

#include "editing/session.hpp"

namespace fernlight {

/// Keeps a copy of unsaved work, and of the number of the cue on air, until the program exits normally. A
/// copy left by an earlier run is offered to the user and never opened automatically, because it may be what
/// made that run fail.
class Autosave {
public:
    struct Offer {
        Path file;
        std::string title;
        Reference origin;
        std::size_t cue = 0;
    };

    explicit Autosave(const Path& folder);
    /// Removes the copy, except during stack unwinding. Code that fails to save the edits must therefore
    /// throw.
    ~Autosave();
    Autosave(const Autosave&) = delete;
    Autosave& operator=(const Autosave&) = delete;

    /// Call it every frame. `now` is in seconds.
    void update(Session& session, CueId on_air, double now);

    const std::optional<Offer>& offer() const { return offer_; }
    void accept(Session& session);
    void discard();

private:
    void find_offer(const Path& folder);
    void poll_write(Notices& notices);

    Path file_;
    FileLock lock_;
    std::optional<Offer> offer_;
    std::optional<FileLock> offer_lock_;
    std::optional<Show> written_{Show()}; ///< Empty after a failure, so that the write is retried.
    CueId written_cue_ = 0;
    double next_check_ = 0;
    Job<bool> writing_;
};

} // namespace fernlight
