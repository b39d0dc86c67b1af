#include "core/files.hpp"

#include <gtest/gtest.h>

#include <csignal>
#include <cstdlib>

int main(int count, char** words) {
    // For this process and for the programs that it starts.
    const fernlight::ScratchFolder state;
    setenv("FERNLIGHT_VALIDATE", "1", 1);
    setenv("XDG_STATE_HOME", state.path().c_str(), 1);
    setenv("RC_PARAMS", "seed=1 max_success=40", 0);
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    std::signal(SIGPIPE, SIG_IGN);

    testing::InitGoogleTest(&count, words);
    return RUN_ALL_TESTS();
}
