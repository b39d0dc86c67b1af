// Runs every text reader on its sample in other encodings and line endings, and on input that exceeds limits.

#include "core/text.hpp"
#include "formats/drawing_file.hpp"
#include "formats/load.hpp"
#include "formats/sample_file.hpp"
#include "formats/toml.hpp"
#include "scene/scene_tree.hpp"
#include "scene/show/show_tree.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <clocale>
#include <locale>

namespace fernlight::test {
namespace {

constexpr std::array text_samples{"café.toml",    "soirée.toml", "sample.ifs", "sample.l",   "sample.pnml",
                                  "sample.flame", "sample.map",  "sample.gpl", "sample.ggr", "sample.ugr",
                                  "sample.svg",   "sample.csv",  "sample.txt", "sample.tapn"};

Path sample_path(const char* name) { return source_folder() / "tests/samples" / name; }

/// Reads a file, and returns everything in it as text.
std::string content_of(const Path& file) {
    std::string content;
    if (is_drawing(file)) {
        for (const Segment& segment : read_drawing(file)) {
            content +=
                fmt::format("{} {} {} {}\n", segment.from.x, segment.from.y, segment.to.x, segment.to.y);
        }
    } else if (extension_of(file) == ".txt") {
        const OrderedSample sample = read_sample(read_text_file(file));
        content = testing::PrintToString(sample.alphabet) + testing::PrintToString(sample.is_accepted);
    } else {
        const Source source = open_source(file);
        content = source.show ? toml_from_tree(tree_from_show(*source.show)) : "";
        for (std::size_t i = 0; i < source.entries.size(); ++i) {
            const Value& palette = source.entries[i].palette;
            content += palette.is_null()
                           ? toml_from_tree(tree_from_scene(load_entry(source, i).prepared.scene))
                           : toml_from_value(palette);
        }
    }
    return content;
}

/// Converts UTF-8 text that has only Latin-1 characters.
std::string as_latin1(std::string_view text) {
    std::string bytes;
    for (std::size_t i = 0; i < text.size(); ++i) {
        bytes += text[i] == '\xC3' ? static_cast<char>(text[++i] | '\x40') : text[i];
    }
    return bytes;
}

std::vector<std::string> encodings_of(const std::string& text) {
    const std::string windows = join(split(text, '\n'), "\r\n");
    std::string little = "\xFF\xFE";
    std::string big = "\xFE\xFF";
    for (const char letter : as_latin1(windows)) {
        little += {letter, '\0'};
        big += {'\0', letter};
    }
    return {windows, "\xEF\xBB\xBF" + windows, as_latin1(text), little, big, std::string(trim(text))};
}

TEST(TextEncodings, EveryReaderGivesTheSameResultInEveryEncoding) {
    const ScratchFolder scratch;
    const Path folder = scratch / "Mes données (2)";
    create_directory(folder);
    for (const char* name : text_samples) {
        SCOPED_TRACE(name);
        const std::string clean = content_of(sample_path(name));
        EXPECT_GT(clean.size(), 10U);
        std::string extension = extension_of(name);
        std::ranges::transform(extension, extension.begin(),
                               [](char letter) { return letter == '.' ? letter : letter - 'a' + 'A'; });
        for (const std::string& bytes : encodings_of(read_file(sample_path(name), mebibyte))) {
            EXPECT_EQ(content_of(put(folder / ("über alles" + extension), bytes)), clean);
        }
    }
}

TEST(TextEncodings, ALocaleWithADecimalCommaChangesNoResult) {
    const ScratchFolder folder;
    tool_output({"localedef", "-i", "de_DE", "-f", "ISO-8859-1", folder / "de_DE"});
    setenv("LOCPATH", folder.path().c_str(), 1);
    for (const char* name : text_samples) {
        const std::string clean = content_of(sample_path(name));
        const std::locale before = std::locale::global(std::locale("de_DE"));
        EXPECT_STREQ(std::localeconv()->decimal_point, ",");
        EXPECT_EQ(content_of(sample_path(name)), clean) << name;
        std::locale::global(before);
    }
    unsetenv("LOCPATH");
}

TEST(Limits, AFileOverTheSizeLimitIsRefusedWithoutBeingRead) {
    const ScratchFolder folder;
    for (const char* name : text_samples) {
        const Path file = put(folder / name, "");
        resize_file(file, 65 * mebibyte);
        EXPECT_THAT(error_of([&] { content_of(file); }), AllOf(HasSubstr(name), HasSubstr("limit of")));
    }
}

TEST(Limits, VeryDeepNestingIsRefusedInEveryFormat) {
    const auto repeated = [](std::string_view part, std::size_t count = 100000) {
        return join(std::vector(count, part), "");
    };
    const std::string escape = "[[layer]]\nkind = 'petri-escape'\n";
    const ScratchFolder folder;
    for (const auto& [name, text] : std::vector<std::pair<const char*, std::string>>{
             {"a.toml", "a = " + repeated("[")},
             {"a.toml", escape + "net = 'a -> b'\nstart.a = '" + repeated("(") + "'"},
             {"a.toml", escape + "net = 'a -> b'\nstart.a = '" + repeated("-") + "1'"},
             {"a.toml", escape + "net = 'a -> " + repeated("(") + "'"},
             {"a.toml", "[[layer]]\nfrom = 'koch'\nlanguage = '" + repeated("(", 1900) + "'"},
             {"a.ifs", "a " + repeated("{")},
             {"a.l", "a { Angle 4\nAxiom " + repeated("[") + "F }"},
             {"a.pnml", "<pnml><net>" + repeated("<page>") + repeated("</page>") + "</net></pnml>"},
             {"a.flame", "<flame>" + repeated("<xform>") + repeated("</xform>") + "</flame>"},
             {"a.svg", "<svg>" + repeated("<g>") + repeated("</g>") + "</svg>"},
             {"a.svg", "<svg><g id='a'><use href='#a'/><use href='#a'/></g></svg>"}}) {
        const Path file = put(folder / name, text);
        EXPECT_THAT(error_of([&] { content_of(file); }), HasSubstr(name)) << excerpt(text);
    }
}

} // namespace
} // namespace fernlight::test
