#pragma once

#include "core/size.hpp"
#include "gpu/kernel.hpp"
#include "gpu/resources.hpp"

#include <cstddef>
#include <initializer_list>
#include <map>
#include <memory>
#include <span>
#include <type_traits>
#include <vector>

namespace fernlight::gpu {

/// A buffer or an image for one binding of a dispatch. The constructors are implicit, so that lists are easy
/// to read.
struct Binding {
    Binding(const Buffer& bound) : buffer(&bound) {}
    Binding(const Image& bound) : image(&bound) {}

    const Buffer* buffer = nullptr;
    const Image* image = nullptr;
};

/// Records work for the device. Each command sees everything that earlier commands wrote, so callers need no
/// barriers. Use it from one thread only.
class Commands {
public:
    explicit Commands(const Device& device);
    ~Commands();
    Commands(const Commands&) = delete;
    Commands& operator=(const Commands&) = delete;

    /// Runs `kernel` with at least `threads` invocations. `bindings` are in the order of their numbers.
    template <typename Constants>
    void dispatch(const Kernel& kernel, Size threads, const Constants& constants,
                  std::initializer_list<Binding> bindings) {
        static_assert(std::is_trivially_copyable_v<Constants>);
        dispatch_bytes(kernel, threads, std::as_bytes(std::span(&constants, 1)), bindings);
    }

    void dispatch(const Kernel& kernel, Size threads, std::initializer_list<Binding> bindings) {
        dispatch_bytes(kernel, threads, {}, bindings);
    }

    void dispatch_bytes(const Kernel& kernel, Size threads, std::span<const std::byte> constants,
                        std::span<const Binding> bindings);

    /// Fills with zeros.
    void clear(const Buffer& buffer);
    void clear(const Image& image);

    /// Stretches `source` over `target`. Both formats must support filtering. If the sizes or formats differ,
    /// the queue must support graphics, as a window's queue does.
    void copy(const Image& source, const Image& target);

    /// Fills `target` with the part of `source` that starts at this column and row. The formats must be the
    /// same.
    void copy_part(const Image& source, int left, int top, const Image& target);

    /// Copies `items` to the start of `buffer`. Their size in bytes must be a multiple of four.
    template <typename Item>
    void upload(const Buffer& buffer, const std::vector<Item>& items) {
        upload_bytes(buffer, std::as_bytes(std::span(items)));
    }

    /// Fills `image`, row by row.
    template <typename Item>
    void upload(const Image& image, const std::vector<Item>& items) {
        upload_bytes(image, std::as_bytes(std::span(items)));
    }

    /// Finishes all work, and returns the content of a buffer or an image.
    template <typename Item, typename Resource>
    std::vector<Item> download(const Resource& resource) {
        std::vector<Item> items(bytes_of(resource) / sizeof(Item));
        download_bytes(resource, std::as_writable_bytes(std::span(items)));
        return items;
    }

    /// Submits the recorded commands, and waits only for the previous submission.
    void submit();

    /// Submits the recorded commands, and waits for all submissions.
    void finish();

private:
    static std::size_t bytes_of(const Buffer& buffer) { return buffer.bytes(); }
    static std::size_t bytes_of(const Image& image) {
        return image.size().area() * bytes_per_pixel(image.format());
    }

    void upload_bytes(const Buffer& buffer, std::span<const std::byte> bytes);
    void upload_bytes(const Image& image, std::span<const std::byte> bytes);
    void download_bytes(const Buffer& buffer, std::span<std::byte> bytes);
    void download_bytes(const Image& image, std::span<std::byte> bytes);
    const Buffer& staging(std::size_t bytes);

    class Batch;
    const Device* device_;
    std::unique_ptr<Batch> recording_;
    std::unique_ptr<Batch> running_;
    Buffer staging_;
    std::map<std::string, std::vector<double>> profile_; ///< The seconds of each dispatch, by shader.
};

} // namespace fernlight::gpu
