#include "gpu/resources.hpp"

#include "core/error.hpp"
#include "gpu/native.hpp"
#include "platform/memory.hpp"

#include <bit>

namespace fernlight::gpu {
namespace {

using Property = vk::MemoryPropertyFlagBits;

/// Smaller blocks are allocated on the heap, where huge pages would only waste memory.
constexpr std::size_t min_bytes_for_huge_pages = std::size_t{8} << 20U;

/// The software driver uses the host's memory. With small pages, clearing it and plotting points into it are
/// slow.
void use_huge_pages(const vk::raii::DeviceMemory& memory, std::size_t bytes) {
    prefer_huge_pages(memory.mapMemory(0, VK_WHOLE_SIZE), bytes);
    memory.unmapMemory();
}

vk::raii::DeviceMemory allocate(const Device& device, const vk::MemoryRequirements& needs, Memory memory) {
    const bool on_host = memory == Memory::host;
    const vk::MemoryPropertyFlags required =
        on_host ? Property::eHostVisible | Property::eHostCoherent : vk::MemoryPropertyFlags();
    const vk::MemoryPropertyFlags preferred =
        required | (on_host ? Property::eHostCached : Property::eDeviceLocal);

    const vk::PhysicalDeviceMemoryProperties available = device.native().physical.getMemoryProperties();
    for (const vk::MemoryPropertyFlags wanted : {preferred, required}) {
        for (std::uint32_t type = 0; type < available.memoryTypeCount; ++type) {
            const bool allowed = ((needs.memoryTypeBits >> type) & 1U) != 0;
            if (!allowed || (available.memoryTypes[type].propertyFlags & wanted) != wanted) {
                continue;
            }
            try {
                vk::raii::DeviceMemory block = device.native().device.allocateMemory({needs.size, type});
                if (device.info().type == DeviceType::software && needs.size >= min_bytes_for_huge_pages &&
                    (available.memoryTypes[type].propertyFlags & Property::eHostVisible)) {
                    use_huge_pages(block, needs.size);
                }
                return block;
            } catch (const vk::OutOfDeviceMemoryError&) {
                continue; // Another heap may have room.
            } catch (const vk::OutOfHostMemoryError&) {
                break;
            }
        }
    }
    fail("{} has no room for another {} MiB; choose a smaller size, or render a PNG with --tile 1024",
         device.info().name, needs.size >> 20U);
}

vk::Format vulkan_format(Format format) {
    switch (format) {
    case Format::rgba8: return vk::Format::eR8G8B8A8Unorm;
    case Format::r32u: return vk::Format::eR32Uint;
    case Format::rgba32u: return vk::Format::eR32G32B32A32Uint;
    case Format::rgba16f: return vk::Format::eR16G16B16A16Sfloat;
    case Format::rgba32f: break;
    }
    return vk::Format::eR32G32B32A32Sfloat;
}

} // namespace

std::size_t bytes_per_pixel(Format format) {
    switch (format) {
    case Format::rgba8:
    case Format::r32u: return 4;
    case Format::rgba16f: return 8;
    case Format::rgba32u:
    case Format::rgba32f: break;
    }
    return 16;
}

Size avoid_powers_of_two(Size size, int halvings) {
    for (int* side : {&size.width, &size.height}) {
        while (std::has_single_bit(static_cast<unsigned>((*side + (1 << halvings) - 1) >> halvings))) {
            ++*side;
        }
    }
    return size;
}

Buffer::Buffer(const Device& device, std::size_t bytes, Memory memory)
    : bytes_(bytes), native_(std::make_shared<Native>()) {
    using Usage = vk::BufferUsageFlagBits;
    native_->buffer = device.native().device.createBuffer({{},
                                                           bytes,
                                                           Usage::eStorageBuffer | Usage::eUniformBuffer |
                                                               Usage::eUniformTexelBuffer |
                                                               Usage::eTransferSrc | Usage::eTransferDst});
    native_->memory = allocate(device, native_->buffer.getMemoryRequirements(), memory);
    native_->buffer.bindMemory(*native_->memory, 0);
    if (memory == Memory::host) {
        native_->mapped = native_->memory.mapMemory(0, VK_WHOLE_SIZE);
    }
}

void Buffer::ensure(const Device& device, std::size_t bytes) {
    if (bytes_ < bytes) {
        *this = Buffer(device, bytes);
    }
}

Image::Image(const Device& device, Size size, Format format)
    : size_(size), format_(format), native_(std::make_shared<Native>()) {
    if (std::max(size.width, size.height) > device.info().max_image_side) {
        fail("{}x{} is too large: {} allows at most {} pixels a side", size.width, size.height,
             device.info().name, device.info().max_image_side);
    }
    using Usage = vk::ImageUsageFlagBits;
    const vk::Extent3D extent(static_cast<std::uint32_t>(size.width), static_cast<std::uint32_t>(size.height),
                              1);
    const vk::raii::Device& vulkan = device.native().device;
    native_->image = vulkan.createImage(
        vk::ImageCreateInfo({}, vk::ImageType::e2D, vulkan_format(format), extent, 1, 1)
            .setUsage(Usage::eStorage | Usage::eSampled | Usage::eTransferSrc | Usage::eTransferDst));
    native_->memory = allocate(device, native_->image.getMemoryRequirements(), Memory::device);
    native_->image.bindMemory(*native_->memory, 0);
    native_->view = vulkan.createImageView(
        {{}, *native_->image, vk::ImageViewType::e2D, vulkan_format(format), {}, whole_image});
}

void Image::ensure(const Device& device, Size size, Format format) {
    if (empty() || size != size_ || format != format_) {
        *this = Image(device, size, format);
    }
}

} // namespace fernlight::gpu
