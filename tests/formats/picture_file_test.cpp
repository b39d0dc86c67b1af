#include "formats/picture_file.hpp"
#include "formats/png.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

namespace fernlight::test {
namespace {

TEST(PictureFiles, EveryPixelFormatGivesTheSamePixels) {
    const ScratchFolder folder;
    for (const auto& [name, format] : {std::pair("a.png", "rgb24"),
                                       {"b.png", "gray"},
                                       {"c.png", "rgba64be"},
                                       {"d.png", "gray16be"},
                                       {"e.jpg", "yuvj420p"},
                                       {"f.JPEG", "yuvj444p"}}) {
        tool_output({"ffmpeg", "-v", "error", "-f", "lavfi", "-i", "color=0x606060:s=20x10", "-frames:v", "1",
                     "-pix_fmt", format, folder / name});
        const Picture8 picture = read_picture(folder / name);
        EXPECT_EQ(picture.size, (Size{20, 10})) << name;
        EXPECT_NEAR(picture.channels[41], 0x60, 2) << name;
        EXPECT_EQ(picture.channels[43], 255) << name;
    }
}

TEST(PictureFiles, ADamagedJpegIsReadIfNoPixelsAreLost) {
    const ScratchFolder folder;
    tool_output({"ffmpeg", "-v", "error", "-f", "lavfi", "-i", "testsrc=s=32x32", "-frames:v", "1",
                 folder / "a.jpg"});
    const std::string jpeg = read_file(folder / "a.jpg", mebibyte);
    const auto padded_at = [&](std::size_t at) { return std::string(jpeg).insert(at, 20, '\0'); };
    const std::string padded = padded_at(jpeg.find("\xFF\xC4"));
    for (const std::string& bytes :
         {padded, padded_at(jpeg.size() - 2), padded_at(jpeg.size()), jpeg.substr(0, jpeg.size() - 2)}) {
        EXPECT_EQ(read_picture(put(folder / "b.jpg", bytes)).channels,
                  read_picture(folder / "a.jpg").channels);
    }
    EXPECT_THAT(error_of([&] { read_picture(put(folder / "b.jpg", padded.substr(0, padded.size() - 100))); }),
                HasSubstr("cut short"));
    std::string unreadable = padded;
    unreadable[unreadable.find("\xFF\xC0") + 4] = 5; // The number of bits per sample.
    EXPECT_THAT(error_of([&] { read_picture(put(folder / "b.jpg", unreadable)); }),
                HasSubstr("not a JPEG that can be read"));
}

TEST(PictureFiles, TruncatedAndOversizedFilesAreRefused) {
    const ScratchFolder folder;
    tool_output({"ffmpeg", "-v", "error", "-f", "lavfi", "-i", "testsrc=s=16x16", "-frames:v", "1",
                 folder / "a.jpg"});
    std::string jpeg = read_file(folder / "a.jpg", mebibyte);
    const std::string png = encode_png(read_picture(folder / "a.jpg"), true, "");
    for (const std::string& whole : {jpeg, png}) {
        for (std::size_t length = 0; length + 20 < whole.size(); length += 7) {
            EXPECT_THAT(error_of([&] { read_picture(put(folder / "cut", whole.substr(0, length))); }),
                        HasSubstr("cut: "))
                << length;
        }
    }
    jpeg.replace(jpeg.find("\xFF\xC0") + 5, 4, "\xF0\xF0\xF0\xF0"); // The height and the width.
    EXPECT_THAT(error_of([&] { read_picture(put(folder / "huge.jpg", jpeg)); }), HasSubstr("61680x61680"));
}

} // namespace
} // namespace fernlight::test
