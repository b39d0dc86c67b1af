#include "formats/picture_file.hpp"

#include "core/error.hpp"
#include "formats/png.hpp"

#include <png.h>
#include <turbojpeg.h>

#include <memory>

namespace fernlight {
namespace {

Picture8 blank_picture(std::size_t width, std::size_t height) {
    if (width * height > max_read_pixels) {
        fail("the picture is {}x{}, and the limit is as many pixels as 8192x8192", width, height);
    }
    return {{static_cast<int>(width), static_cast<int>(height)},
            std::vector<std::uint8_t>(4 * width * height)};
}

Picture8 decode_png(std::string_view bytes) {
    png_image image{.version = PNG_IMAGE_VERSION};
    const std::unique_ptr<png_image, void (*)(png_imagep)> cleanup(&image, png_image_free);
    if (png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()) != 0) {
        image.format = PNG_FORMAT_RGBA;
        image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
        Picture8 picture = blank_picture(image.width, image.height);
        if (png_image_finish_read(&image, nullptr, picture.channels.data(), 0, nullptr) != 0) {
            return picture;
        }
    }
    fail("this is not a sound PNG: {}", static_cast<const char*>(image.message));
}

Picture8 decode_jpeg(std::string_view bytes) {
    const std::unique_ptr<void, int (*)(tjhandle)> decoder(tjInitDecompress(), tjDestroy);
    const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
    int width = 0;
    int height = 0;
    int subsampling = 0;
    int color_space = 0;
    if (tjDecompressHeader3(decoder.get(), data, bytes.size(), &width, &height, &subsampling, &color_space) ==
        0) {
        Picture8 picture = blank_picture(width, height);
        if (tjDecompress2(decoder.get(), data, bytes.size(), picture.channels.data(), width, 0, height,
                          TJPF_RGBA, TJFLAG_LIMITSCANS) == 0) {
            return picture;
        }
    }
    fail("this is not a JPEG that can be read: {}", tjGetErrorStr2(decoder.get()));
}

} // namespace

Picture8 read_picture(const Path& path) {
    const std::string bytes = read_file(path, max_png_bytes);
    return blaming({path.string()}, [&] {
        if (bytes.starts_with("\x89PNG")) {
            return decode_png(bytes);
        }
        if (!bytes.starts_with("\xFF\xD8")) {
            fail("this is neither a PNG nor a JPEG");
        }
        return decode_jpeg(bytes);
    });
}

} // namespace fernlight
