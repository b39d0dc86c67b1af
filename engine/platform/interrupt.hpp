#pragma once

#include <cstdint>
#include <exception>
#include <functional>

// How the program ends on SIGINT, SIGTERM and SIGHUP.
namespace fernlight {

/// Thrown at a safe point after Ctrl-C, so that destructors remove unfinished files.
class Interrupted : public std::exception {
public:
    const char* what() const noexcept override { return "interrupted"; }
};

/// From now on those signals set a flag, and a broken pipe is an ordinary write error. A program that is
/// still running one and a half seconds after the signal is ended by force.
void catch_interrupts();
bool interrupt_requested();
void stop_if_interrupted();
/// Ends the process by the signal that was caught, which is how a shell knows to stop its script.
[[noreturn]] void exit_by_interrupt();

/// A forced exit runs no destructors. It runs `cleanup` instead, on another thread, if this object lives.
class ForcedExitCleanup {
public:
    explicit ForcedExitCleanup(std::function<void()> cleanup);
    ~ForcedExitCleanup();
    ForcedExitCleanup(const ForcedExitCleanup&) = delete;
    ForcedExitCleanup& operator=(const ForcedExitCleanup&) = delete;

private:
    std::uint64_t number_;
};

} // namespace fernlight
