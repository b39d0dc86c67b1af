#pragma once

#include <cstdint>
#include <exception>
#include <functional>

// How the program ends on an interrupt: Ctrl-C, a closed terminal, or the system's request to end.
namespace fernlight {

/// Thrown at a safe point after an interrupt, so that destructors remove unfinished files.
class Interrupted : public std::exception {
public:
    const char* what() const noexcept override { return "interrupted"; }
};

/// After this call, an interrupt only sets a flag, and a broken pipe is an ordinary write error. If the
/// program still runs 1.5 seconds after an interrupt, a forced exit ends it.
void catch_interrupts();
bool interrupt_requested();
/// Throws `Interrupted` if an interrupt has arrived.
void stop_if_interrupted();
/// Ends the process as the interrupt would have ended it, so that a calling shell also stops its script.
[[noreturn]] void exit_by_interrupt();

/// A forced exit runs no destructors. If this object exists then, `cleanup` runs instead, on another thread.
class ForcedExitCleanup {
public:
    explicit ForcedExitCleanup(std::function<void()> cleanup);
    ~ForcedExitCleanup();
    ForcedExitCleanup(const ForcedExitCleanup&) = delete;
    ForcedExitCleanup& operator=(const ForcedExitCleanup&) = delete;

private:
    std::uint64_t number_;
};

/// For the implementation of `catch_interrupts`, which calls this on a spare thread after an interrupt. Gives
/// the program time to end by itself, then runs the cleanups, newest first, and exits.
void force_exit_after_delay();

} // namespace fernlight
