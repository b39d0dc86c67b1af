#include "gpu/disk_cache.hpp"
#include "gpu/shader_compiler.hpp"
#include "support/checks.hpp"

#include <map>

namespace fernlight::test {
namespace {

std::vector<Path> files_under(const Path& folder) {
    return {std::filesystem::directory_iterator(folder), std::filesystem::directory_iterator()};
}

TEST(DiskCache, GivesBackWhatWasKeptUnderThatKey) {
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

TEST(DiskCache, DoesWithoutAFolderThatCannotBeMade) {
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
