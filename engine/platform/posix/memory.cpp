#include "platform/memory.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <fstream>
#include <memory>

namespace fernlight {

std::size_t resident_bytes() {
    std::size_t all_pages = 0;
    std::size_t resident_pages = 0;
    std::ifstream("/proc/self/statm") >> all_pages >> resident_pages;
    return resident_pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

void prefer_huge_pages(void* start, std::size_t bytes) {
    if (std::align(static_cast<std::size_t>(sysconf(_SC_PAGESIZE)), 1, start, bytes) != nullptr) {
        madvise(start, bytes, MADV_HUGEPAGE);
    }
}

} // namespace fernlight
