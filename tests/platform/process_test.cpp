#include "platform/process.hpp"
#include "support/checks.hpp"
#include "support/signals.hpp"

namespace fernlight::test {
namespace {

TEST(Process, ArgumentsAreNotExpandedByAShell) {
    EXPECT_EQ(Process({"printf", "%s", "$(id); `x` *"}).wait().output, "$(id); `x` *");
    EXPECT_EQ(Process({"false"}).wait().status, 1);
    EXPECT_THAT(error_of([] { Process({"no such program"}).wait(); }), HasSubstr("cannot start"));
}

TEST(Process, MuchOutputDoesNotBlockTheChild) {
    const std::string bytes(4 * mebibyte, 'x');
    Process echo({"cat"});
    ASSERT_TRUE(echo.feed(bytes));
    EXPECT_EQ(echo.wait().output.size(), bytes.size());
}

TEST(Process, TheResultSaysWhatKilledTheChild) {
    EXPECT_EQ(Process({"false"}).wait().killed_by, "");
    Process sleeper({"sleep", "600"});
    send_signal(sleeper, SIGKILL);
    EXPECT_EQ(sleeper.wait().killed_by, "signal 9");
    EXPECT_FALSE(sleeper.native_handle());
}

} // namespace
} // namespace fernlight::test
