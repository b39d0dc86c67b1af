#include "platform/threads.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

namespace fernlight {

int usable_cores() {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof(cores), &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

void lower_thread_priority() {
    constexpr int niceness = 15;
    setpriority(PRIO_PROCESS, static_cast<id_t>(gettid()), niceness);
}

} // namespace fernlight
