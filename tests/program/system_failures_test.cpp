#include "support/checks.hpp"
#include "support/program.hpp"

#include <unistd.h>

namespace fernlight::test {
namespace {

/// Runs the program in a folder of a private file system of 16 KiB, which `setup` prepares. The result's
/// output is what the folder holds afterwards.
ProcessResult run_on_small_disk(const std::string& setup, const std::string& file,
                                const Arguments& arguments) {
    const ScratchFolder folder;
    const std::string script = R"(mount -t tmpfs -o size=16k small "$1" && cd "$1" && printf old >"$2" && )" +
                               setup +
                               R"( || exit 99; "${@:3}" -o "$2"; status=$?; grep -r '' .; exit $status)";
    Arguments command{"unshare", geteuid() == 0 ? "--mount" : "-rm", "bash", "-c", script, "_", folder.path(),
                      file};
    std::ranges::copy(fernlight_command(arguments), std::back_inserter(command));
    return Process(command).wait();
}

void expect_every_writer_to_fail(const std::string& setup, const std::string& cause) {
    const Arguments picture{"render", "koch", "--size", "64x48"};
    for (const auto& [file, arguments] : std::vector<std::pair<std::string, Arguments>>{
             {"a.png", picture},
             {"tiled.png", {"render", "koch", "--size", "64x48", "--tile", "64"}},
             {"a.exr", picture},
             {"a.svg", picture},

             {"a.mp4", {"render", "koch", "--size", "64x48", "--seconds", "0.1"}},
             {"a.toml", {"convert", "fern"}}}) {
        const ProcessResult result = run_on_small_disk(setup, file, arguments);
        EXPECT_EQ(result.status, 1) << file;
        EXPECT_THAT(result.errors, AllOf(HasSubstr(file), HasSubstr(cause)));
        EXPECT_EQ(result.output, "./" + file + ":old\n");
    }
}

TEST(SystemFailures, AFullDiskIsNamedAndTheOldFileStays) {
    expect_every_writer_to_fail("exec 3>filler && rm filler && head -c 12k /dev/zero >&3", "No space left");
}

TEST(SystemFailures, AReadOnlyFolderIsNamedAndTheOldFileStays) {
    expect_every_writer_to_fail("mount -o remount,ro .", "Read-only");
}

TEST(SystemFailures, AFileSizeLimitGivesAnErrorAndNoCrash) {
    const ScratchFolder folder;
    Arguments command{"prlimit", "--fsize=1000"};
    std::ranges::copy(fernlight_command({"render", "koch", "-o", folder / "a.svg"}),
                      std::back_inserter(command));
    const ProcessResult result = Process(command).wait();
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.errors, HasSubstr("a.svg: cannot write: File too large"));
    EXPECT_THAT(names_in(folder.path()), testing::IsEmpty());
}

TEST(SystemFailures, ACacheThatCannotBeWrittenCostsOnlyTime) {
    const ScratchFolder folder;
    const ProcessResult result = run_fernlight({"render", "koch", "-o", folder / "a.png", "--size", "64x48"},
                                               {"XDG_CACHE_HOME=" + put(folder / "file", "")});
    EXPECT_EQ(result.status, 0) << result.errors;
    EXPECT_TRUE(is_file(folder / "a.png"));
}

TEST(SystemFailures, TooLittleDeviceMemoryIsNamedAndTheSuggestedFixWorks) {
    const ScratchFolder folder;
    std::vector<std::string> variables = losing_layer_variables(folder.path());
    variables.emplace_back("LARGEST_ALLOCATION=24000000");
    Arguments arguments{"render", "fern", "-o", put(folder / "a.png", "old"), "--samples", "1M"};
    const ProcessResult result = run_fernlight(arguments, variables);
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.errors, AllOf(HasSubstr("has no room for another"), HasSubstr("--tile 1024")));
    EXPECT_EQ(read_text_file(folder / "a.png"), "old");
    arguments.emplace_back("--tile=1024");
    EXPECT_EQ(run_fernlight(arguments, variables).status, 0);
}

} // namespace
} // namespace fernlight::test
