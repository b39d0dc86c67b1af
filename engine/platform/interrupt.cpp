#include "platform/interrupt.hpp"

#include "core/guarded.hpp"

#include <semaphore.h>

#include <atomic>
#include <csignal>
#include <map>
#include <ranges>
#include <thread>

namespace fernlight {
namespace {

constexpr std::chrono::milliseconds time_to_end{1500};

std::atomic<int> caught_signal{0};
sem_t signal_arrived; // Posting to it is one of the few things that a signal handler may do.

extern "C" void note_signal(int number) {
    caught_signal = number;
    sem_post(&signal_arrived);
}

using Cleanups = std::map<std::uint64_t, std::function<void()>>;

/// It is never destroyed, since the exit itself may be what hangs.
Guarded<Cleanups>& cleanups() {
    static auto* const all = new Guarded<Cleanups>;
    return *all;
}

void force_exit_after_signal() {
    while (sem_wait(&signal_arrived) != 0) {
    }
    std::this_thread::sleep_for(time_to_end);
    cleanups().with([](const Cleanups& all) {
        for (const auto& [number, cleanup] : std::views::reverse(all)) {
            cleanup();
        }
        exit_by_interrupt();
    });
}

std::uint64_t next_cleanup_number() {
    static std::atomic<std::uint64_t> last{0};
    return ++last;
}

} // namespace

void catch_interrupts() {
    sem_init(&signal_arrived, 0, 0);
    std::thread(force_exit_after_signal).detach();
    std::signal(SIGINT, note_signal);
    std::signal(SIGTERM, note_signal);
    if (std::signal(SIGHUP, note_signal) == SIG_IGN) {
        std::signal(SIGHUP, SIG_IGN); // Started by nohup.
    }
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

bool interrupt_requested() { return caught_signal != 0; }

void stop_if_interrupted() {
    if (interrupt_requested()) {
        throw Interrupted();
    }
}

void exit_by_interrupt() {
    const int number = caught_signal;
    std::signal(number, SIG_DFL);
    std::raise(number);
    std::_Exit(128 + number);
}

ForcedExitCleanup::ForcedExitCleanup(std::function<void()> cleanup) : number_(next_cleanup_number()) {
    cleanups().with([&](Cleanups& all) { all.emplace(number_, std::move(cleanup)); });
}

ForcedExitCleanup::~ForcedExitCleanup() {
    cleanups().with([&](Cleanups& all) { all.erase(number_); });
}

} // namespace fernlight
