#include "platform/files.hpp"
#include "support/checks.hpp"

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

TEST(Files, OnlyOneLockIsHeldAtATime) {
    const ScratchFolder folder;
    {
        const FileLock first(folder / "lock");
        EXPECT_TRUE(first.held());
        EXPECT_FALSE(FileLock(folder / "lock").held());
    }
    EXPECT_TRUE(FileLock(folder / "lock").held());
    EXPECT_FALSE(FileLock(folder / "no/lock").held());
}

} // namespace
} // namespace fernlight::test
