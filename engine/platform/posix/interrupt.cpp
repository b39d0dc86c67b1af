#include "platform/interrupt.hpp"

#include <semaphore.h>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <thread>

namespace fernlight {
namespace {

std::atomic<int> caught_signal{0};
sem_t signal_arrived; // A signal handler may post to a semaphore, but may do little else.

extern "C" void record_signal(int number) {
    caught_signal = number;
    sem_post(&signal_arrived);
}

void force_exit_after_signal() {
    while (sem_wait(&signal_arrived) != 0) {
    }
    force_exit_after_delay();
}

} // namespace

void catch_interrupts() {
    sem_init(&signal_arrived, 0, 0);
    std::thread(force_exit_after_signal).detach();
    std::signal(SIGINT, record_signal);
    std::signal(SIGTERM, record_signal);
    if (std::signal(SIGHUP, record_signal) == SIG_IGN) {
        std::signal(SIGHUP, SIG_IGN); // The program was started by nohup.
    }
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

bool interrupt_requested() { return caught_signal != 0; }

void exit_by_interrupt() {
    const int number = caught_signal;
    std::signal(number, SIG_DFL);
    std::raise(number);
    std::_Exit(128 + number);
}

} // namespace fernlight
