#include "support/checks.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"

#include <unistd.h>

namespace fernlight::test {
namespace {

TEST(AFullDisk, UnderTheCachesDoesNotStopAFirstRun) {
    // With the second variable, only Mesa's cache is on the full disk.
    for (const char* variable : {"XDG_CACHE_HOME", "MESA_SHADER_CACHE_DIR"}) {
        const ScratchFolder folder;
        create_directory(folder / "disk");
        const char* script =
            R"(mount -t tmpfs -o size=64k tmpfs "$0" && { cat /dev/zero >"$0/filler"; "$@"; })";
        Arguments command{"unshare",      geteuid() == 0 ? "--mount" : "-rm", "bash", "-c", script,
                          folder / "disk"};
        std::ranges::copy(fernlight_command({"render", "fern", "-o", folder / "a.png", "--size", "64x64",
                                             "--samples", "50k"}),
                          std::back_inserter(command));
        const ProcessResult result =
            Process(command, {fmt::format("{}={}", variable, (folder / "disk/cache").string())}).wait();
        ASSERT_EQ(result.status, 0) << variable << ": " << result.errors;
        EXPECT_GT(lit_share(read_png(folder / "a.png")), 0.02);
    }
}

} // namespace
} // namespace fernlight::test
