#include "platform/files.hpp"

#include <gtest/gtest.h>

#include <csignal>
#include <cstdlib>

int main(int count, char** words) {
    // These variables apply to this process and to the programs that it starts.
    const fernlight::ScratchFolder state;
    setenv("FERNLIGHT_VALIDATE", "1", 1);
    setenv("XDG_STATE_HOME", state.path().c_str(), 1);
    setenv("XDG_CACHE_HOME", CACHE_FOLDER, 1);
    setenv("RC_PARAMS", "seed=1 max_success=40", 0);
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    // No test may reach the user's own sound servers or desktop.
    unsetenv("DBUS_SESSION_BUS_ADDRESS");
    setenv("PULSE_SERVER", ("unix:" + (state / "no-pulse").string()).c_str(), 1);
    setenv("JACK_DEFAULT_SERVER", state.path().filename().c_str(), 1);
    setenv("JACK_NO_AUDIO_RESERVATION", "1", 1);
    setenv("JACK_NO_START_SERVER", "1", 1);
    std::signal(SIGPIPE, SIG_IGN);

    testing::InitGoogleTest(&count, words);
    return RUN_ALL_TESTS();
}
