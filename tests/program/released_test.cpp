// Files that a release saved must still give the same pictures: see tests/released.

#include "scene/layer_kind.hpp"
#include "support/checks.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"

namespace fernlight::test {
namespace {

/// The mean difference allowed, in 8-bit levels. Other random points change these pictures by up to 0.75. A
/// time shift of a quarter of a second changes them by 1.9 or more.
constexpr double released_tolerance = 1.2;

Path released_folder() { return source_folder() / "tests/released/0.1.0"; }

double difference_from_released(const std::string& picture, Arguments arguments) {
    const ScratchFolder folder;
    arguments.insert(arguments.begin(), "render");
    arguments.insert(arguments.end(), {"-o", folder / "a.png", "--size", "128x96", "--samples", "2M"});
    const ProcessResult result = run_fernlight(arguments);
    EXPECT_EQ(result.status, 0) << result.errors;
    EXPECT_THAT(result.errors, Not(HasSubstr("warning")));
    return mean_difference(read_png(folder / "a.png"), read_png(released_folder() / picture));
}

TEST(Released, FilesDrawAsTheyDid) {
    std::size_t count = 0;
    for (const std::string& picture : names_in(released_folder())) {
        const std::size_t mark = picture.find('@');
        if (mark == std::string::npos) {
            continue;
        }
        ++count;
        Path file = released_folder() / (picture.substr(0, mark) + ".toml");
        file = is_file(file) ? file : Path(file).replace_extension(".flame");
        const std::string time = Path(picture.substr(mark + 1)).stem();
        EXPECT_LT(difference_from_released(picture, {file, "--time", time}), released_tolerance) << picture;
    }
    EXPECT_EQ(count, 17U);
}

TEST(Released, PicturesReopenAsThemselves) {
    for (const char* picture : {"morph@2.png", "mixed@2.png", "lattice@5.png"}) {
        EXPECT_LT(difference_from_released(picture, {released_folder() / picture}), released_tolerance)
            << picture;
    }
}

TEST(Released, TheComparisonSeesASmallChange) {
    const Path file = released_folder() / "ifs-3d.toml";
    EXPECT_GT(difference_from_released("ifs-3d@3.png", {file, "--time", "3.25"}), released_tolerance);
    EXPECT_GT(difference_from_released("ifs-3d@3.png", {file, "--time", "3", "--set", "finish.exposure=0.3"}),
              released_tolerance);
}

TEST(Released, EveryLayerKindOfTheReleaseHasAFile) {
    for (const std::string kind :
         {"ifs", "morph", "petri-escape", "petri-chaos", "lattice", "grammar", "rgs", "quadtree"}) {
        EXPECT_EQ(find_layer_kind(kind).name, kind);
        EXPECT_THAT(read_text_file(released_folder() / (kind + ".toml")),
                    HasSubstr(fmt::format("kind = \"{}\"", kind)));
    }
}

} // namespace
} // namespace fernlight::test
