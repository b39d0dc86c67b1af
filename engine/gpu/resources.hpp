#pragma once

#include "core/size.hpp"
#include "gpu/device.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>

// Buffers and images are shared handles. `Commands` keeps alive whatever the device still uses, so dropping
// or replacing one is safe at any time.
namespace fernlight::gpu {

enum class Memory : std::uint8_t { device, host };

class Buffer {
public:
    Buffer() = default;
    Buffer(const Device& device, std::size_t bytes, Memory memory = Memory::device);

    /// Replaces this buffer with a new one, of undefined content, unless it has at least that size.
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

/// `size`, or a little more where a side is a power of two, or becomes one by being halved that many times.
/// The software driver compiles a kernel anew when it meets such a side, which would hold up a live frame.
Size off_powers_of_two(Size size, int halvings = 0);

class Image {
public:
    Image() = default;
    Image(const Device& device, Size size, Format format);

    /// Replaces this image with a new one, of undefined content, unless it has that size and format.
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
