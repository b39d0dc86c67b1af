#include "gpu/disk_cache.hpp"
#include "gpu/shader_compiler.hpp"
#include "platform/standard_folders.hpp"
#include "support/checks.hpp"

#include <sys/inotify.h>
#include <unistd.h>

#include <map>

namespace fernlight::test {
namespace {

std::vector<Path> files_under(const Path& folder) {
    return {std::filesystem::directory_iterator(folder), std::filesystem::directory_iterator()};
}

TEST(DiskCache, ReturnsTheBytesStoredUnderAKey) {
    const ScratchFolder folder;
    const std::string bytes("a\0b", 3);
    gpu::DiskCache(folder / "new").keep("key", bytes);
    EXPECT_EQ(gpu::DiskCache(folder / "new").find("key"), bytes);
    EXPECT_EQ(gpu::DiskCache(folder / "new").find("ke"), std::nullopt);
}

TEST(DiskCache, MissesAFileThatIsCutShortOrChangedAnywhere) {
    const ScratchFolder folder;
    const gpu::DiskCache cache(folder.path());
    cache.keep("key", "bytes");
    const Path file = files_under(folder.path()).at(0);
    const std::string whole = read_file(file, mebibyte);
    for (std::size_t i = 0; i < whole.size(); ++i) {
        write_file(file, whole.substr(0, i));
        EXPECT_EQ(cache.find("key"), std::nullopt) << i;
        write_file(file, std::string(whole).replace(i, 1, "?"));
        EXPECT_EQ(cache.find("key"), std::nullopt) << i;
    }
}

TEST(DiskCache, DropsTheOldestBeyondItsSize) {
    const ScratchFolder folder;
    const gpu::DiskCache cache(folder.path(), 2500);
    for (const char* key : {"first", "second", "third"}) {
        for (const Path& file : files_under(folder.path())) {
            last_write_time(file, last_write_time(file) - std::chrono::hours(1));
        }
        cache.keep(key, std::string(1000, 'x'));
    }
    EXPECT_FALSE(cache.find("first"));
    EXPECT_TRUE(cache.find("second") && cache.find("third"));
}

/// How many times `work` opens `folder` itself, which listing it requires.
int count_listings(const Path& folder, const std::function<void()>& work) {
    const int events = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    // The closes are watched too, because inotify merges equal events that follow each other.
    EXPECT_GE(inotify_add_watch(events, folder.c_str(), IN_OPEN | IN_CLOSE_NOWRITE), 0);
    work();
    std::string bytes(mebibyte, '\0');
    bytes.resize(static_cast<std::size_t>(std::max<ssize_t>(read(events, bytes.data(), bytes.size()), 0)));
    close(events);
    int listings = 0;
    for (std::size_t at = 0; at < bytes.size();) {
        const auto* event = reinterpret_cast<const inotify_event*>(&bytes[at]);
        listings += event->mask == (IN_OPEN | IN_ISDIR) ? 1 : 0;
        at += sizeof(inotify_event) + event->len;
    }
    return listings;
}

TEST(DiskCache, ListsItsFolderOnceForManySmallWrites) {
    const ScratchFolder folder;
    const auto write_many = [&] {
        for (int i = 0; i < 100; ++i) {
            gpu::DiskCache(folder.path()).keep(std::to_string(i), "bytes");
        }
    };
    EXPECT_EQ(count_listings(folder.path(), write_many), 1);
}

TEST(DiskCache, StaysWithinItsSizeWithoutListingAFullFolderAtEveryWrite) {
    constexpr std::size_t limit = 16000;
    const ScratchFolder folder;
    const Path abandoned = put(folder / ".fernlight-1-1.part", std::string(2 * limit, 'x'));
    last_write_time(abandoned, last_write_time(abandoned) - std::chrono::hours(1));
    const gpu::DiskCache cache(folder.path(), limit);
    int listings = 0;
    std::uintmax_t total = 0;
    for (int i = 100; i < 500; ++i) { // Each file has 100 bytes.
        listings +=
            count_listings(folder.path(), [&] { cache.keep(std::to_string(i), std::string(81, 'x')); });
        total = 0;
        for (const Path& file : files_under(folder.path())) {
            total += file_size(file);
        }
        ASSERT_LE(total, limit) << i;
    }
    EXPECT_GE(total, limit * 7 / 8);
    EXPECT_LE(listings, 20);
}

TEST(DiskCache, IgnoresAFolderThatCannotBeCreated) {
    const ScratchFolder folder;
    const gpu::DiskCache cache(Path(put(folder / "file", "")) / "folder");
    cache.keep("key", "bytes");
    EXPECT_EQ(cache.find("key"), std::nullopt);
}

TEST(CachedShaders, FollowTheirMacrosTheirGeneratedCodeAndNestedIncludes) {
    std::map<std::string, std::string> files{
        {"a.comp", "#version 450\n#include \"b.glsl\"\nlayout(local_size_x = A + B + C) in;\nvoid main() {}"},
        {"b.glsl", "#include \"generated.glsl\"\n  #  include \"c.glsl\" // With \"quotes\" after it.\n"}};
    const auto width = [&](int a, int b, int c) {
        files["c.glsl"] = fmt::format("#define C {}\n", c);
        return gpu::compile_shader({"a.comp", {fmt::format("A={}", a)}, fmt::format("#define B {}\n", b)},
                                   [&](const std::string& file) { return files.at(file); })
            .workgroup.width;
    };
    for (int round = 0; round < 2; ++round) {
        EXPECT_THAT((std::vector{width(1, 1, 1), width(2, 1, 1), width(1, 3, 1), width(1, 1, 4)}),
                    testing::ElementsAre(3, 4, 5, 6));
    }
    EXPECT_GE(files_under(cache_folder() / "shaders").size(), 4U);
}

} // namespace
} // namespace fernlight::test
