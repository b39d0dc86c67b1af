#pragma once

#include "core/size.hpp"
#include "gpu/device.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>

// Buffers and images are shared handles. `Commands` keeps alive any that the device still uses, so it is safe
// to drop or replace one at any time.
namespace fernlight::gpu {

enum class Memory : std::uint8_t { device, host };

class Buffer {
public:
    Buffer() = default;
    Buffer(const Device& device, std::size_t bytes, Memory memory = Memory::device);

    /// If the buffer is smaller than `bytes`, replaces it with a new one whose content is undefined.
    void ensure(const Device& device, std::size_t bytes);

    std::size_t bytes() const { return bytes_; }

    struct Native;
    const std::shared_ptr<Native>& native() const { return native_; }

private:
    std::size_t bytes_ = 0;
    std::shared_ptr<Native> native_;
};

/// Formats that every Vulkan device can store to. The first two can also be filtered.
enum class Format : std::uint8_t { rgba8, rgba16f, rgba32f, r32u, rgba32u };

std::size_t bytes_per_pixel(Format format);

/// Enlarges `size` slightly, so that neither side is a power of two after `halvings` halvings. The software
/// driver recompiles a kernel for such a side, which would delay a live frame.
Size avoid_powers_of_two(Size size, int halvings = 0);

class Image {
public:
    Image() = default;
    Image(const Device& device, Size size, Format format);

    /// If the size or format differs, replaces the image with a new one whose content is undefined.
    void ensure(const Device& device, Size size, Format format);

    Size size() const { return size_; }
    Format format() const { return format_; }
    bool empty() const { return !native_; }

    struct Native;
    const std::shared_ptr<Native>& native() const { return native_; }

private:
    Size size_;
    Format format_ = Format::rgba8;
    std::shared_ptr<Native> native_;
};

} // namespace fernlight::gpu
