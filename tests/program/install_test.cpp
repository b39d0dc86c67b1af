#include "support/checks.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"

#include <unistd.h>

namespace fernlight::test {
namespace {

class Installed : public testing::Test {
protected:
    void SetUp() override {
        tool_output({"cmake", "--install", Path(PROGRAM).parent_path(), "--prefix", prefix.path()});
    }

    ScratchFolder prefix;
};

TEST_F(Installed, TheProgramRunsWithoutTheCheckoutAndFollowsXdg) {
    const ScratchFolder home;
    const std::string script =
        R"(mount -t tmpfs none "$1" && cd ~ && "$2" render tour -o a.png --size 64x48 --time 3)";
    tool_output(
        {"unshare", geteuid() == 0 ? "--mount" : "-rm", "bash", "-c", script, "_", source_folder(),
         prefix / "bin/fernlight"},
        {"HOME=" + home.path().string(), "XDG_CACHE_HOME=not/absolute", "MESA_SHADER_CACHE_DISABLE=true"});
    EXPECT_GT(lit_share(read_png(home / "a.png")), 0.02);
    EXPECT_THAT(names_in(home.path()), ElementsAre(".cache", "a.png"));
    EXPECT_THAT(names_in(home / ".cache/fernlight"), ElementsAre("shaders"));
}

TEST_F(Installed, TheDesktopEntryAndTheManPageAreValid) {
    EXPECT_EQ(tool_output({"desktop-file-validate", prefix / "share/applications/fernlight.desktop"}), "");
    EXPECT_EQ(read_png(prefix / "share/icons/hicolor/256x256/apps/fernlight.png").size, (Size{256, 256}));
    const ProcessResult page =
        Process({"groff", "-man", "-ww", "-Tascii", "-P-cbou", prefix / "share/man/man1/fernlight.1"}).wait();
    EXPECT_EQ(page.errors, "");
    EXPECT_THAT(page.output, AllOf(HasSubstr("-o, --output OUT"), HasSubstr("--osc-port N"),
                                   HasSubstr("--to ifs|rgs"), Not(HasSubstr("relay"))));
}

TEST_F(Installed, EachShellCompletesCommandsOptionsChoicesAndScenes) {
    const std::string bash =
        R"(source "$1"; read -ra COMP_WORDS <<<"$2"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _fernlight fernlight "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; printf '%s\n' "${COMPREPLY[@]}")";
    // zsh completes only at a terminal, so the script replaces its two built-in functions with stubs.
    const std::string zsh =
        R"(words=(${=2}); CURRENT=$#words; compadd() { print -l -- ${(M)@:#$words[-1]*} }; _files() {}
        _fernlight() { source $1 }; _fernlight $1)";
    const std::string fish = R"(source $argv[1]; complete -C $argv[2] | cut -f 1)";
    const auto offered = [&](Arguments shell, const char* script, const char* line) {
        shell.insert(shell.begin(), {"env", "--chdir", prefix.path(), "HOME=" + prefix.path().string()});
        shell.insert(shell.end(), {prefix / "share" / script, line});
        return tool_output(shell);
    };
    for (const auto& [line, expected] : {std::pair("fernlight ren", "render\n"),
                                         {"fernlight wildf", "wildfire\n"},
                                         {"fernlight --proj", "--projector\n"},
                                         {"fernlight render fern --resu", "--resume\n"},
                                         {"fernlight learn auto", "automaton\n"},
                                         {"fernlight evolve --fitness spi", "spirals\n"}}) {
        EXPECT_EQ(offered({"bash", "-c", bash, "_"}, "bash-completion/completions/fernlight", line),
                  expected);
        EXPECT_EQ(offered({"zsh", "-fc", zsh, "_"}, "zsh/vendor-completions/_fernlight", line), expected);
        EXPECT_EQ(offered({"fish", "-c", fish}, "fish/vendor_completions.d/fernlight.fish", line), expected);
    }
}

} // namespace
} // namespace fernlight::test
