#include "core/job.hpp"
#include "platform/process.hpp"
#include "support/checks.hpp"

#include <atomic>

namespace fernlight::test {
namespace {

namespace fs = std::filesystem;

TEST(Files, AnUnfinishedFileLeavesTheOldOneAndNothingElse) {
    const ScratchFolder folder;
    put(folder / "a", "old");
    {
        PendingFile file(folder / "a");
        file.append("new");
        EXPECT_EQ(read_file(folder / "a", 9), "old");
    }
    EXPECT_EQ(read_file(folder / "a", 9), "old");
    EXPECT_THAT(names_in(folder.path()), ElementsAre("a"));
}

TEST(Files, ReplacingKeepsLinksAndPermissions) {
    const ScratchFolder folder;
    put(folder / "a", "old");
    const fs::perms private_use = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions(folder / "a", private_use);
    fs::create_symlink("a", folder / "link");
    put(folder / "link", "new");
    EXPECT_TRUE(fs::is_symlink(folder / "link"));
    EXPECT_EQ(read_file(folder / "a", 9), "new");
    EXPECT_EQ(fs::status(folder / "a").permissions(), private_use);
}

TEST(Files, FailuresNameTheFileAndTheCause) {
    const ScratchFolder folder;
    put(folder / "big", std::string(mebibyte + 1, ' '));
    EXPECT_THAT(error_of([&] { read_file(folder / "big", mebibyte); }),
                AllOf(HasSubstr("big:"), HasSubstr("1 MiB")));
    EXPECT_THAT(error_of([&] { read_file(folder.path(), 9); }), HasSubstr("a folder"));
    EXPECT_THAT(error_of([&] { put(folder / "no/file", ""); }),
                HasSubstr("no/file: cannot write: its folder"));
    EXPECT_THAT(error_of([&] { put(folder.path(), ""); }), HasSubstr("a folder or a device"));
}

TEST(Process, ArgumentsStayText) {
    EXPECT_EQ(Process({"printf", "%s", "$(id); `x` *"}).wait().output, "$(id); `x` *");
    EXPECT_EQ(Process({"false"}).wait().status, 1);
    EXPECT_THAT(error_of([] { Process({"no such program"}).wait(); }), HasSubstr("cannot start"));
}

TEST(Process, MuchOutputDoesNotBlockIt) {
    const std::string bytes(4 * mebibyte, 'x');
    Process echo({"cat"});
    ASSERT_TRUE(echo.feed(bytes));
    EXPECT_EQ(echo.wait().output.size(), bytes.size());
}

TEST(Job, OnlyTheNewestWaitingRequestRuns) {
    std::atomic<bool> released = false;
    Job<int> job;
    job.request([&] {
        released.wait(false);
        return 1;
    });
    job.request([] { return 2; });
    job.request([] { return 3; });
    EXPECT_FALSE(job.poll());
    released = true;
    released.notify_all();
    std::vector<int> results;
    ASSERT_TRUE(eventually([&] {
        if (const auto result = job.poll()) {
            results.push_back(*result);
        }
        return !job.busy();
    }));
    EXPECT_THAT(results, ElementsAre(1, 3));
}

} // namespace
} // namespace fernlight::test
