#pragma once

#include <cstddef>

namespace fernlight {

/// How much of this process's memory is in RAM.
std::size_t resident_bytes();

/// Asks the system to use huge pages for this memory, if it can. Call this before the memory is first used.
void prefer_huge_pages(void* start, std::size_t bytes);

} // namespace fernlight
