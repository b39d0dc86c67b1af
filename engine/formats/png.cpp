#include "formats/png.hpp"

#include "core/error.hpp"

#include <png.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

namespace fernlight {
namespace {

constexpr std::string_view scene_keyword = "fernlight";

// libpng reports an error by a jump to the last setjmp. So the functions that call setjmp own nothing that
// has a destructor, and the message is stored here until C++ can throw it.
using PngMessage = std::array<char, 200>;

void store_message_and_jump(png_structp png, png_const_charp message) {
    PngMessage& stored = *static_cast<PngMessage*>(png_get_error_ptr(png));
    std::strncpy(stored.data(), message, stored.size() - 1);
    png_longjmp(png, 1);
}

void ignore_warning(png_structp /*png*/, png_const_charp /*message*/) {}

void append_bytes(png_structp png, png_bytep bytes, std::size_t count) {
    static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<const char*>(bytes), count);
}

void read_bytes(png_structp png, png_bytep bytes, std::size_t count) {
    std::string_view& rest = *static_cast<std::string_view*>(png_get_io_ptr(png));
    if (rest.size() < count) {
        png_error(png, "the file is cut short");
    }
    std::memcpy(bytes, rest.data(), count);
    rest.remove_prefix(count);
}

void write_header(png_structp png, png_infop info, const PngLayout& layout, const png_text& text) {
    png_set_IHDR(png, info, layout.size.width, layout.size.height, layout.depth,
                 layout.alpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB_gAMA_and_cHRM(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    png_set_text(png, info, &text, 1);
    // Dithered pictures hold few long repeats, so searching for them costs much and saves little.
    png_set_filter(png, 0, PNG_FILTER_SUB);
    png_set_compression_strategy(png, Z_RLE);
    png_write_info(png, info);
    if (!layout.alpha) {
        png_set_filler(png, 0, PNG_FILLER_AFTER);
    }
    if (std::endian::native == std::endian::little) {
        png_set_swap(png);
    }
}

/// Editors may move text chunks after the pixels, so this reads to the end of the file and skips the pixels.
bool read_all_chunks(png_structp png, png_infop info, std::size_t text_limit) {
    if (setjmp(png_jmpbuf(png)) != 0) {
        constexpr png_uint_32 iend = 0x49454E44; // libpng 1.6.48 rejects IEND after skipped pixels.
        return png_get_io_chunk_type(png) == iend;
    }
    png_set_chunk_malloc_max(png, text_limit);
    png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, reinterpret_cast<png_const_bytep>("IDAT"), 1);
    png_set_read_user_chunk_fn(png, nullptr, [](png_structp, png_unknown_chunkp) { return 1; });
    png_read_info(png, info);
    png_read_end(png, info);
    return true;
}

} // namespace

/// Each call returns the bytes that it adds to the file.
class PngWriter::Encoder {
public:
    explicit Encoder(const PngLayout& layout) : layout_(layout) {
        png_set_write_fn(png_, &bytes_, append_bytes, [](png_structp) {});
    }
    ~Encoder() { png_destroy_write_struct(&png_, &info_); }
    Encoder(const Encoder&) = delete;
    Encoder& operator=(const Encoder&) = delete;

    std::string header(std::string scene) {
        std::string keyword(scene_keyword);
        const png_text text{
            .compression = PNG_ITXT_COMPRESSION_NONE, .key = keyword.data(), .text = scene.data()};
        return bytes_from([&] { write_header(png_, info_, layout_, text); });
    }

    std::string rows(const void* pixels, int count) {
        const std::size_t row_bytes = static_cast<std::size_t>(layout_.size.width) * layout_.depth / 2;
        return bytes_from([&] {
            for (int row = 0; row < count; ++row) {
                png_write_row(png_, static_cast<const png_byte*>(pixels) + row * row_bytes);
            }
        });
    }

    std::string end() {
        return bytes_from([&] { png_write_end(png_, nullptr); });
    }

private:
    template <typename Write>
    std::string bytes_from(const Write& write) {
        if (info_ == nullptr) {
            throw std::bad_alloc();
        }
        if (setjmp(png_jmpbuf(png_)) != 0) {
            fail("cannot encode the PNG: {}", message_.data());
        }
        write();
        return std::exchange(bytes_, {});
    }

    PngLayout layout_;
    PngMessage message_{};
    std::string bytes_;
    png_structp png_ =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, &message_, store_message_and_jump, ignore_warning);
    png_infop info_ = png_create_info_struct(png_);
};

namespace {

template <typename Channel>
std::string encode_whole(const Picture<Channel>& picture, bool alpha, const std::string& scene) {
    PngWriter::Encoder encoder({picture.size, 8 * sizeof(Channel), alpha});
    std::string bytes = encoder.header(scene);
    bytes += encoder.rows(picture.channels.data(), picture.size.height);
    bytes += encoder.end();
    return bytes;
}

} // namespace

std::string encode_png(const Picture8& picture, bool alpha, const std::string& scene) {
    return encode_whole(picture, alpha, scene);
}

std::string encode_png(const Picture16& picture, bool alpha, const std::string& scene) {
    return encode_whole(picture, alpha, scene);
}

PngWriter::PngWriter(const Path& path, const PngLayout& layout, const std::string& scene)
    : file_(path), encoder_(std::make_unique<Encoder>(layout)) {
    file_.append(encoder_->header(scene));
}

PngWriter::~PngWriter() = default;

void PngWriter::add_rows(const void* pixels, int rows) { file_.append(encoder_->rows(pixels, rows)); }

void PngWriter::finish() {
    file_.append(encoder_->end());
    file_.commit();
}

std::string scene_in_png_file(const Path& path) { return scene_in_png(read_file_start(path, max_png_bytes)); }

std::string scene_in_png(std::string_view bytes) {
    PngMessage cause{};
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, &cause, store_message_and_jump, ignore_warning);
    png_infop info = png_create_info_struct(png);
    // Our own text is not compressed, but an editor may compress it.
    const std::size_t text_limit = std::clamp(16 * bytes.size(), 2 * max_text_bytes, max_png_bytes);
    png_set_read_fn(png, &bytes, read_bytes);
    const bool whole = info != nullptr && read_all_chunks(png, info, text_limit);

    std::string scene;
    png_textp texts = nullptr;
    const int count = png_get_text(png, info, &texts, nullptr);
    for (int i = 0; i < count; ++i) {
        if (texts[i].key == scene_keyword) {
            scene = texts[i].text;
        }
    }
    png_destroy_read_struct(&png, &info, nullptr);
    // A scene that passed its checksum is valid, even if the rest of the file is damaged.
    if (scene.empty() && !whole) {
        fail("this is not a valid PNG: {}", cause.data());
    }
    if (scene.empty()) {
        fail("this PNG holds no scene: Fernlight did not write it, or an editor removed its text chunk");
    }
    return scene;
}

} // namespace fernlight
