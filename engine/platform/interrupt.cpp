#include "platform/interrupt.hpp"

#include "core/guarded.hpp"

#include <atomic>
#include <map>
#include <ranges>
#include <thread>

namespace fernlight {
namespace {

constexpr std::chrono::milliseconds forced_exit_delay{1500};

using Cleanups = std::map<std::uint64_t, std::function<void()>>;

/// The map is never destroyed, because a normal exit can hang too, and the cleanups must still run then.
Guarded<Cleanups>& cleanups() {
    static auto* const all = new Guarded<Cleanups>;
    return *all;
}

std::uint64_t next_cleanup_number() {
    static std::atomic<std::uint64_t> last{0};
    return ++last;
}

} // namespace

void stop_if_interrupted() {
    if (interrupt_requested()) {
        throw Interrupted();
    }
}

ForcedExitCleanup::ForcedExitCleanup(std::function<void()> cleanup) : number_(next_cleanup_number()) {
    cleanups().with([&](Cleanups& all) { all.emplace(number_, std::move(cleanup)); });
}

ForcedExitCleanup::~ForcedExitCleanup() {
    cleanups().with([&](Cleanups& all) { all.erase(number_); });
}

void force_exit_after_delay() {
    std::this_thread::sleep_for(forced_exit_delay);
    cleanups().with([](const Cleanups& all) {
        for (const auto& [number, cleanup] : std::views::reverse(all)) {
            cleanup();
        }
        exit_by_interrupt();
    });
}

} // namespace fernlight
