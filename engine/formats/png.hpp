#pragma once

#include "core/picture.hpp"
#include "platform/files.hpp"
#include <memory>

namespace fernlight {

inline constexpr std::size_t max_png_bytes = 512 * mebibyte;

/// An sRGB PNG, with `scene` in a text chunk before the pixels. Alpha is straight, and left out unless asked
/// for.
std::string encode_png(const Picture8& picture, bool alpha, const std::string& scene);
std::string encode_png(const Picture16& picture, bool alpha, const std::string& scene);

struct PngLayout {
    Size size;
    int depth = 8; ///< Or 16.
    bool alpha = false;
};

/// Writes such a PNG of a picture that comes in strips. The file appears when it is finished.
class PngWriter {
public:
    PngWriter(const Path& path, const PngLayout& layout, const std::string& scene);
    ~PngWriter();
    PngWriter(const PngWriter&) = delete;
    PngWriter& operator=(const PngWriter&) = delete;

    /// Takes the next rows, which have the picture's width and depth.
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

/// The scene that `encode_png` put in. Fails if there is none. No pixels are decoded.
std::string scene_in_png(std::string_view bytes);

/// The same from a file, of which the first `max_png_bytes` are searched.
std::string scene_in_png_file(const Path& path);

} // namespace fernlight
