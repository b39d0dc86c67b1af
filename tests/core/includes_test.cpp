#include "core/text.hpp"
#include "support/checks.hpp"

#include <map>

namespace fernlight::test {
namespace {

/// Whether a file in `folder` of the engine, or in `tools`, may have this line.
bool may_have(std::string_view folder, std::string_view line) {
    static const std::map<std::string_view, std::string_view> below{
        {"core", ""},
        {"platform", "core"},
        {"models", "core platform"},
        {"inputs", "core platform"},
        {"gpu", "core platform"},
        {"search", "core platform models"},
        {"scene", "core platform models"},
        {"formats", "core platform models scene"},
        {"render", "core platform models scene gpu shaders"},
        {"editing", "core platform models search scene formats gpu render"},
        {"show", "core platform inputs models search scene formats gpu render editing"},
        {"ui", "core platform inputs models search scene formats gpu render editing show"},
        {"tools", "core platform inputs models search scene formats gpu render editing show ui shaders bench "
                  "fernlight"}};
    const std::string_view own = split(folder, '/').front();
    if (line.starts_with("#include <vulkan/") || line.starts_with("#include \"gpu/native")) {
        return own == "gpu" || folder == "ui/windowing";
    }
    if (!line.starts_with("#include \"")) {
        return true;
    }
    const std::string_view included = split(split(line, '"')[1], '/').front();
    return included == own || std::ranges::count(split_words(below.at(own)), included) > 0;
}

TEST(Includes, TheRuleTellsUpFromDown) {
    EXPECT_TRUE(may_have("scene/show", "#include \"models/ifs/ifs.hpp\""));
    EXPECT_FALSE(may_have("models/ifs", "#include \"scene/scene.hpp\""));
    EXPECT_FALSE(may_have("core", "#include \"../gpu/device.hpp\""));
    EXPECT_FALSE(may_have("ui/panels", "#include <vulkan/vulkan.h>"));
}

TEST(Includes, PointOneWay) {
    std::size_t files = 0;
    for (const auto& [root, base] : {std::pair("engine", "engine"), {"tools", ""}}) {
        for (const Path& file : std::filesystem::recursive_directory_iterator(source_folder() / root)) {
            if (file.extension() != ".cpp" && file.extension() != ".hpp") {
                continue;
            }
            ++files;
            const std::string folder = relative(file.parent_path(), source_folder() / base);
            const std::string text = read_text_file(file);
            for (const std::string_view line : split(text, '\n')) {
                EXPECT_TRUE(may_have(folder, line)) << file << " has " << line;
            }
        }
    }
    EXPECT_GT(files, 100U);
}

} // namespace
} // namespace fernlight::test
