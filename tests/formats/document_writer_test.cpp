#include "formats/document_writer.hpp"
#include "formats/save.hpp"
#include "support/checks.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

TEST(DocumentWriter, AHashInAStringIsNotAComment) {
    for (const char* toml :
         {"# a", "a = 1 # b", R"(a = '\' # b)", R"(a = "\\" # b)", "a = '''x'''' # b", "a = \"x\n# b"}) {
        EXPECT_TRUE(has_comments(toml)) << toml;
    }
    for (const char* toml : {"", R"(a = "#ff0000")", R"(a = "\"#")", "a = '#'", "a = \"\"\"\n# x\n\"\"\"",
                             R"(a = "\)", "a = '''"}) {
        EXPECT_FALSE(has_comments(toml)) << toml;
    }
}

TEST(DocumentWriter, SavedScenesHaveNoComments) {
    for (const std::string_view name : {"enamel", "patchwork", "wildfire", "weed", "nacre"}) {
        EXPECT_FALSE(has_comments(toml_from_scene(bundled_scene(name).scene))) << name;
    }
}

TEST(DocumentWriter, TheOriginalIsKeptByteForByteInAnyEncoding) {
    const ScratchFolder folder;
    const std::string utf16("\xFF\xFE#\0 \0a\0\n\0", 10);
    put(folder / "a.original.toml", "older");
    EXPECT_THAT(write_document(put(folder / "a.toml", utf16), "b = 1").value_or(""),
                HasSubstr("a.original-2.toml"));
    EXPECT_EQ(read_file(folder / "a.original-2.toml", 100), utf16);
    EXPECT_EQ(read_text_file(folder / "a.toml"), "b = 1");
}

} // namespace
} // namespace fernlight::test
