#pragma once

#include "core/picture.hpp"
#include "platform/files.hpp"
#include <memory>

namespace fernlight {

inline constexpr std::size_t max_png_bytes = 512 * mebibyte;

/// Encodes an sRGB PNG, with `scene` in a text chunk before the pixels. Alpha is straight, and is written
/// only if `alpha` is true.
std::string encode_png(const Picture8& picture, bool alpha, const std::string& scene);
std::string encode_png(const Picture16& picture, bool alpha, const std::string& scene);

struct PngLayout {
    Size size;
    int depth = 8; ///< Bits per channel: 8 or 16.
    bool alpha = false;
};

/// Writes the same PNG as `encode_png`, strip by strip. The file appears only when `finish` succeeds.
class PngWriter {
public:
    PngWriter(const Path& path, const PngLayout& layout, const std::string& scene);
    ~PngWriter();
    PngWriter(const PngWriter&) = delete;
    PngWriter& operator=(const PngWriter&) = delete;

    /// Appends the next rows, which must have the picture's width and depth.
    template <typename Channel>
    void add(const Picture<Channel>& strip) {
        add_rows(strip.channels.data(), strip.size.height);
    }
    void finish();

    class Encoder;

private:
    void add_rows(const void* pixels, int rows);

    PendingFile file_;
    std::unique_ptr<Encoder> encoder_;
};

/// Returns the scene that `encode_png` embedded. Throws if there is none. No pixels are decoded.
std::string scene_in_png(std::string_view bytes);

/// Like `scene_in_png`, for the first `max_png_bytes` of a file.
std::string scene_in_png_file(const Path& path);

} // namespace fernlight
