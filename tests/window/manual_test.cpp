// Runs the manual's commands and scenes as a reader would.

#include "core/text.hpp"
#include "formats/gallery.hpp"
#include "support/checks.hpp"
#include "support/pictures.hpp"
#include "support/show_harness.hpp"
#include "support/sounds.hpp"
#include "window/desktop.hpp"

#include <unistd.h>

#include <regex>

namespace fernlight::test {
namespace {

std::vector<Path> manual_pages() {
    std::vector pages{source_folder() / "README.md", source_folder() / "CONTRIBUTING.md"};
    for (const std::string& name : names_in(source_folder() / "docs")) {
        if (name.ends_with(".md")) {
            pages.push_back(source_folder() / "docs" / name);
        }
    }
    return pages;
}

std::vector<std::string> blocks_in(const Path& page, const std::string& language) {
    std::vector<std::string> blocks;
    bool is_open = false;
    const std::string text = read_text_file(page);
    for (const std::string_view line : split(text, '\n')) {
        if (trim(line).starts_with("```")) {
            is_open = trim(line).substr(3) == language;
            blocks.resize(blocks.size() + (is_open ? 1 : 0));
        } else if (is_open) {
            blocks.back().append(line).push_back('\n');
        }
    }
    return blocks;
}

/// Returns the anchors that GitHub makes from a page's headings.
std::vector<std::string> anchors_in(const Path& page) {
    std::vector<std::string> anchors;
    const std::string text = read_text_file(page);
    for (const std::string_view line : split(text, '\n')) {
        if (line.starts_with('#')) {
            anchors.push_back(
                join(split_words(std::regex_replace(lowercase(line), std::regex("[^a-z0-9 _-]"), "")), "-"));
        }
    }
    return anchors;
}

/// Adds the repository's examples, and the files that the manual expects the reader to have.
void add_manual_inputs(const Path& folder) {
    create_directory_symlink(source_folder() / "examples", folder / "examples");
    create_directory_symlink(source_folder() / "tests/window/short_run", folder / "build");
    put(folder / "set.toml", four_cues(""));
    put_wav(folder / "track.wav", click_track(120, 1, 0.7, 0));
}

TEST(TheManual, ItsCommandsRun) {
    const ScratchFolder home;
    const Desktop desktop(home.path());
    std::vector<std::string> variables = desktop.variables();
    variables.insert(variables.end(),
                     {fmt::format("PATH={}/tests/window/short_run:/usr/sbin:/usr/bin:/sbin:/bin",
                                  source_folder().string()),
                      "HOME=" + home.path().string(), fmt::format("REAL_FERNLIGHT={}", PROGRAM),
                      "FERNLIGHT_VALIDATE=0", "ALSA_CONFIG_PATH=/dev/null"});
    std::size_t count = 0;
    for (const Path& page : manual_pages()) {
        const ScratchFolder folder;
        add_manual_inputs(folder.path());
        for (const std::string& block : blocks_in(page, "sh")) {
            // These would run this test again, change the system, or need a cluster.
            if (std::regex_search(block, std::regex("(^|\n)(tools/|sudo |sbatch )"))) {
                continue;
            }
            ++count;
            const ProcessResult result =
                Process({"unshare", geteuid() == 0 ? "--net" : "-rn", "env", "--chdir", folder.path(), "bash",
                         "-eo", "pipefail", "-c", "ip link set lo up\n" + block},
                        variables)
                    .wait();
            EXPECT_EQ(result.status, 0) << page << ":\n" << block << result.errors;
        }
    }
    EXPECT_GT(count, 10U);
}

TEST(TheManual, ItsScenesDrawWithoutAWarning) {
    const ScratchFolder folder;
    add_manual_inputs(folder.path());
    std::size_t count = 0;
    for (const Path& page : manual_pages()) {
        for (const std::string& block : blocks_in(page, "toml")) {
            ++count;
            const ProcessResult result =
                run_fernlight({"render", put(folder / "a.toml", block), "-o", folder / "a.png", "--size",
                               "96x64", "--samples", "100k"});
            ASSERT_EQ(result.status, 0) << page << ": " << result.errors;
            EXPECT_THAT(result.errors, Not(HasSubstr("warning"))) << page;
            EXPECT_GT(lit_share(read_png(folder / "a.png")), 0.01) << block;
        }
    }
    EXPECT_GT(count, 10U);
}

TEST(TheManual, ItsExamplesOfCodeAreTheOnesThatAreTested) {
    const std::string tested = read_text_file(source_folder() / "tests/render/example_kind_test.cpp") +
                               read_text_file(source_folder() / "tests/render/example_effect_test.cpp");
    for (const char* language : {"cpp", "glsl"}) {
        const std::vector<std::string> blocks = blocks_in(source_folder() / "docs/extending.md", language);
        EXPECT_FALSE(blocks.empty());
        for (const std::string& block : blocks) {
            EXPECT_NE(tested.find(block), std::string::npos) << block;
        }
    }
}

TEST(TheManual, ItsLinksHaveTargets) {
    const std::regex link(R"(\]\(([^)# ]*)#?([^) ]*)\))");
    for (const Path& page : manual_pages()) {
        const std::string text = read_text_file(page);
        for (std::sregex_iterator found(text.begin(), text.end(), link), end; found != end; ++found) {
            const Path target = found->length(1) == 0 ? page : page.parent_path() / found->str(1);
            ASSERT_TRUE(exists(target)) << page << found->str();
            if (found->length(2) > 0) {
                EXPECT_THAT(anchors_in(target), testing::Contains(found->str(2))) << page;
            }
        }
    }
}

TEST(TheManual, ItsGalleryHasEveryBundledScene) {
    const std::string page = read_text_file(source_folder() / "docs/gallery.md");
    for (const std::string_view name : gallery_names()) {
        EXPECT_NE(page.find(fmt::format("gallery/{}.jpg", name)), std::string::npos)
            << name << ": renew the page with tools/gallery";
    }
}

} // namespace
} // namespace fernlight::test
