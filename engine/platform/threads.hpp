#pragma once

namespace fernlight {

/// How many cores this process may run on.
int usable_cores();

/// Gives a low priority to the calling thread, and to the threads that it starts later.
void lower_thread_priority();

} // namespace fernlight
