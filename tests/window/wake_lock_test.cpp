#include "core/text.hpp"
#include "platform/wake_lock.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/signals.hpp"

#include <csignal>
#include <cstdlib>
#include <future>

namespace fernlight::test {
namespace {

/// A private session bus that starts no services. As under Wayland, there is no X display.
class WakeLockOverDbus : public testing::Test {
protected:
    void SetUp() override {
        ASSERT_TRUE(eventually([&] { return bus.output().ends_with('\n'); })) << bus.errors();
        setenv("DBUS_SESSION_BUS_ADDRESS", std::string(trim(bus.output())).c_str(), 1);
    }

    void TearDown() override { unsetenv("DBUS_SESSION_BUS_ADDRESS"); }

    ScratchFolder folder;
    Process bus{{"dbus-daemon", "--nofork", "--print-address", "--config-file",
                 put(folder / "bus.conf",
                     fmt::format("<busconfig><listen>unix:path={}</listen><policy context='default'>"
                                 "<allow send_destination='*' eavesdrop='true'/><allow eavesdrop='true'/>"
                                 "</policy></busconfig>",
                                 (folder / "bus").string()))}};
};

TEST_F(WakeLockOverDbus, AsksTheDesktopForAsLongAsItExists) {
    const Process monitor({"dbus-monitor", "--session"});
    const auto sees = [&](std::string_view words, std::size_t from = 0) {
        return eventually([&] { return monitor.output().find(words, from) != std::string::npos; });
    };
    ASSERT_TRUE(sees("NameLost")); // A client loses its name as it becomes a monitor.
    std::optional<WakeLock> lock(std::in_place, false);
    ASSERT_TRUE(sees("interface=org.freedesktop.ScreenSaver; member=Inhibit")) << monitor.output();
    ASSERT_TRUE(sees("\"A show is playing\""));
    const std::size_t asked = monitor.output().find("member=Inhibit");
    EXPECT_EQ(monitor.output().find("NameLost", asked), std::string::npos);
    lock.reset();
    EXPECT_TRUE(sees("NameLost", asked));
}

TEST_F(WakeLockOverDbus, EndsWhileTheBusDoesNotAnswer) {
    send_signal(bus, SIGSTOP);
    const std::future<void> ended = std::async(std::launch::async, [] { const WakeLock lock(false); });
    EXPECT_TRUE(
        eventually([&] { return ended.wait_for(std::chrono::seconds(0)) == std::future_status::ready; }));
    send_signal(bus, SIGCONT);
}

} // namespace
} // namespace fernlight::test
