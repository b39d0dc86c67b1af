#include "formats/picture_file.hpp"

#include "core/error.hpp"
#include "core/log.hpp"
#include "formats/png.hpp"

#include <png.h>
#include <turbojpeg.h>

#include <algorithm>
#include <memory>

namespace fernlight {
namespace {

Picture8 blank_picture(std::size_t width, std::size_t height) {
    if (width * height > max_read_pixels) {
        fail("the picture is {}x{}, but may have at most as many pixels as 8192x8192", width, height);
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
    fail("this is not a valid PNG: {}", static_cast<const char*>(image.message));
}

constexpr std::string_view jpeg_end = "\xFF\xD9";

/// Whether the end marker follows the picture's data. The end marker of a thumbnail in the headers does not
/// count.
bool has_jpeg_end(std::string_view bytes) {
    const auto byte_at = [&](std::size_t at) {
        return static_cast<std::size_t>(static_cast<unsigned char>(bytes[at]));
    };
    constexpr std::size_t start_of_scan = 0xDA;
    for (std::size_t at = 2; at + 3 < bytes.size();) {
        if (byte_at(at) != 0xFF || byte_at(at + 1) == 0xFF || byte_at(at + 1) == 0) {
            ++at; // Padding.
        } else if (byte_at(at + 1) == start_of_scan) {
            return bytes.find(jpeg_end, at) != std::string_view::npos;
        } else {
            at += 2 + 256 * byte_at(at + 2) + byte_at(at + 3);
        }
    }
    return false;
}

/// CMYK JPEGs come from Adobe's programs, which store each ink inverted.
void convert_cmyk_to_rgb(Picture8& picture) {
    for (auto pixel = picture.channels.begin(); pixel != picture.channels.end(); pixel += 4) {
        std::transform(pixel, pixel + 3, pixel,
                       [&](std::uint8_t ink) { return (ink * pixel[3] + 127) / 255; });
        pixel[3] = 255;
    }
}

/// libjpeg gives warnings for damage that it can recover from, but reports only the first warning.
Picture8 decode_jpeg(std::string bytes, const Path& path) {
    const bool has_end = has_jpeg_end(bytes);
    bytes += jpeg_end; // So that a file that lacks only its end marker gives no warning.
    const std::unique_ptr<void, int (*)(tjhandle)> decoder(tjInitDecompress(), tjDestroy);
    const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
    int width = 0;
    int height = 0;
    int subsampling = 0;
    int color_space = 0;
    tjDecompressHeader3(decoder.get(), data, bytes.size(), &width, &height, &subsampling, &color_space);
    const bool is_cmyk = color_space == TJCS_CMYK || color_space == TJCS_YCCK;
    Picture8 picture = blank_picture(std::max(width, 0), std::max(height, 0));
    const bool is_valid = !picture.channels.empty() &&
                          tjDecompress2(decoder.get(), data, bytes.size(), picture.channels.data(), width, 0,
                                        height, is_cmyk ? TJPF_CMYK : TJPF_RGBA, TJFLAG_LIMITSCANS) == 0;
    if (!is_valid) {
        const std::string message = tjGetErrorStr2(decoder.get());
        if (!has_end) {
            fail("the JPEG is cut short");
        }
        // After a warning, the error code hides a fatal error. So check whether the last pixel was decoded.
        if (picture.channels.empty() || picture.channels.back() == 0) {
            fail("this is not a JPEG that can be read: {}", message);
        }
        if (message.starts_with("Corrupt") && message.find("extraneous") == std::string::npos) {
            log::warning(
                located({path.string()}, "the JPEG is damaged, so part of the picture may be wrong"));
        }
    }
    if (is_cmyk) {
        convert_cmyk_to_rgb(picture);
    }
    return picture;
}

} // namespace

Picture8 read_picture(const Path& path) {
    const std::string bytes = read_file(path, max_png_bytes);
    return with_location({path.string()}, [&] {
        if (bytes.starts_with("\x89PNG")) {
            return decode_png(bytes);
        }
        if (!bytes.starts_with("\xFF\xD8")) {
            fail("this is neither a PNG nor a JPEG");
        }
        return decode_jpeg(bytes, path);
    });
}

} // namespace fernlight
