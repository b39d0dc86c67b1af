#include "core/encoding.hpp"
#include "core/text.hpp"
#include "support/checks.hpp"

#include <iconv.h>

namespace fernlight::test {
namespace {

using namespace std::string_literals;

/// Latin-1 text in code units of `width` bytes.
std::string widened(std::string_view latin1, std::size_t width, bool big_endian) {
    std::string bytes;
    for (const char letter : latin1) {
        const std::string zeros(width - 1, '\0');
        bytes += big_endian ? zeros + letter : letter + zeros;
    }
    return bytes;
}

TEST(Encoding, EveryWayOfSavingGivesTheSameText) {
    const std::string clean = "Lévy {\n 0.5\n}\n";
    const std::string latin1 = "L\xE9vy {\r\n 0.5\r\n}\r\n";
    for (const std::string& saved :
         {clean, "\xEF\xBB\xBF" + clean, latin1, "L\xE9vy {\r 0.5\r}\r"s, latin1 + "\x1A\0junk"s,
          clean + "\0\0"s, "\xFF\xFE" + widened(latin1, 2, false), "\xFE\xFF" + widened(latin1, 2, true),
          widened(latin1, 2, false), widened(latin1, 2, true), "\xFF\xFE\0\0"s + widened(latin1, 4, false),
          "\0\0\xFE\xFF"s + widened(latin1, 4, true)}) {
        EXPECT_EQ(decode_text(saved), clean);
    }
}

TEST(Encoding, WindowsPunctuationAndSurrogatePairsSurvive) {
    EXPECT_EQ(decode_text("\x93x\x94"), "“x”");
    EXPECT_EQ(decode_text("\xFF\xFE\x3C\xD8\x3F\xDF"), "🌿");
}

TEST(Encoding, AStrayByteDoesNotGarbleTheRest) {
    EXPECT_EQ(decode_text("Bo\xEB Süsâ 🌿"), "Boë Süsâ 🌿");
    EXPECT_EQ(decode_text("\xC0\xAF \xED\xA0\xBD \xE2\x82"),
              "À¯ í\u00A0½ â‚"); // Overlong, a surrogate, cut short.
}

TEST(Encoding, ErrorsNameTheDamage) {
    EXPECT_THAT(error_of([] { decode_text("\xFF\xFEx"); }), HasSubstr("UTF-16LE"));
    EXPECT_THAT(error_of([] { decode_text("one\ntwo \0 three"s); }), HasSubstr("line 2: this is binary"));
}

/// What the system's iconv makes of `bytes`; absent if they are invalid.
std::optional<std::string> utf8_by_iconv(std::string bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    std::string text(4 * bytes.size(), '\0');
    char* next_in = bytes.data();
    char* next_out = text.data();
    std::size_t left_in = bytes.size();
    std::size_t left_out = text.size();
    iconv(converter, &next_in, &left_in, &next_out, &left_out);
    iconv_close(converter);
    text.resize(text.size() - left_out);
    return left_in == 0 ? std::optional(text) : std::nullopt;
}

TEST(Encoding, Windows1252AgreesWithIconv) {
    for (int code = 0; code < 256; ++code) {
        const std::string byte(1, static_cast<char>(code));
        EXPECT_EQ(as_utf8(byte), utf8_by_iconv(byte, "WINDOWS-1252").value_or("\uFFFD")) << code;
    }
}

TEST(Encoding, Utf16AndUtf32AgreeWithIconv) {
    // The values on both sides of each boundary in UTF-8 and UTF-16.
    const std::vector<std::uint32_t> units{0x7F,   0x80,   0x7FF,  0x800,  0xD7FF,  0xD800,   0xDBFF,
                                           0xDC00, 0xDFFF, 0xE000, 0xFFFF, 0x1F33F, 0x10FFFF, 0x110041};
    for (const std::size_t width : {2, 4}) {
        const auto little_endian = [&](std::uint32_t unit) {
            std::string bytes;
            for (; bytes.size() < width; unit >>= 8U) {
                bytes += static_cast<char>(unit & 0xFFU);
            }
            return bytes;
        };
        for (const std::uint32_t first : units) {
            for (const std::uint32_t second : units) {
                const std::string bytes = little_endian(first) + little_endian(second);
                const auto decode = [&] { return decode_text(little_endian(0xFEFF) + bytes); };
                if (const auto expected = utf8_by_iconv(bytes, width == 2 ? "UTF-16LE" : "UTF-32LE")) {
                    EXPECT_EQ(decode(), *expected) << first << " " << second;
                } else {
                    EXPECT_THAT(error_of(decode), HasSubstr("damaged")) << first << " " << second;
                }
            }
        }
    }
}

TEST(Text, NumbersAreReadWhole) {
    EXPECT_EQ(parse_real("+.5"), 0.5);
    EXPECT_EQ(parse_real("-1,25"), -1.25);
    EXPECT_EQ(parse_real("−2E1"), -20);
    for (const char* word : {"", "1x", "1,", "+-1", "1.2.3", "1e999"}) {
        EXPECT_FALSE(parse_real(word)) << word;
    }
    EXPECT_FALSE(parse_integer("1.5"));
}

TEST(Text, WordsAreSplitAtAnyBlank) {
    EXPECT_THAT(split_words(" a\tb\xC2\xA0voilà \n"), ElementsAre("a", "b", "voilà"));
}

TEST(Text, TheNearestNameIsFound) { EXPECT_EQ(nearest("Pallete", {"maps", "palette", "view"}), "palette"); }

TEST(Text, AnExcerptEndsBetweenCharacters) {
    const std::string shown = excerpt(std::string(47, 'a') + "ééé");
    EXPECT_EQ(shown, std::string(47, 'a') + "...");
}

} // namespace
} // namespace fernlight::test
