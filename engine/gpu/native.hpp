#pragma once

// The Vulkan objects behind this folder's classes. Only this folder and ui/windowing may include this file.

#include "gpu/device.hpp"
#include "gpu/kernel.hpp"
#include "gpu/resources.hpp"

#include <vulkan/vulkan_raii.hpp>

namespace fernlight::gpu {

/// The size of push constants that every Vulkan device supports.
inline constexpr std::uint32_t max_constant_bytes = 128;

inline constexpr vk::ImageSubresourceRange whole_image(vk::ImageAspectFlagBits::eColor, 0, 1, 0, 1);
inline constexpr vk::ImageSubresourceLayers only_layer(vk::ImageAspectFlagBits::eColor, 0, 0, 1);

struct Device::Native {
    vk::raii::Context context;
    vk::raii::Instance instance{nullptr};
    vk::raii::DebugUtilsMessengerEXT messenger{nullptr};
    vk::raii::PhysicalDevice physical{nullptr};
    vk::raii::Device device{nullptr};
    vk::raii::Queue queue{nullptr};
    std::uint32_t queue_family = 0;
    vk::raii::Sampler bilinear{nullptr};
    vk::raii::Sampler nearest{nullptr};
    DeviceInfo info;
    bool profile = false;
};

struct Buffer::Native {
    vk::raii::DeviceMemory memory{nullptr};
    vk::raii::Buffer buffer{nullptr};
    std::map<Slot, vk::raii::BufferView> views; ///< Each is created at the first use in that kind of slot.
    void* mapped = nullptr;                     ///< For `Memory::host`.
};

struct Image::Native {
    vk::raii::DeviceMemory memory{nullptr};
    vk::raii::Image image{nullptr};
    vk::raii::ImageView view{nullptr};
    bool in_general_layout = false; ///< Set at the image's first use.
};

struct Kernel::Native {
    vk::raii::DescriptorSetLayout set_layout{nullptr};
    vk::raii::PipelineLayout layout{nullptr};
    vk::raii::Pipeline pipeline{nullptr};
};

inline vk::DescriptorType descriptor_type(Slot slot) {
    switch (slot) {
    case Slot::storage_buffer: return vk::DescriptorType::eStorageBuffer;
    case Slot::uniform_buffer: return vk::DescriptorType::eUniformBuffer;
    case Slot::texel_buffer:
    case Slot::word_buffer: return vk::DescriptorType::eUniformTexelBuffer;
    case Slot::storage_image: return vk::DescriptorType::eStorageImage;
    case Slot::sampled_image: break;
    }
    return vk::DescriptorType::eCombinedImageSampler;
}

inline vk::raii::CommandBuffer make_command_buffer(const vk::raii::Device& device,
                                                   const vk::raii::CommandPool& pool) {
    return std::move(device.allocateCommandBuffers({*pool, vk::CommandBufferLevel::ePrimary, 1}).front());
}

/// For destructors: unlike `waitIdle`, it does not throw when the device is lost.
inline void wait_until_idle(const vk::raii::Device& device) { vkDeviceWaitIdle(*device); }

/// Blocks until `fence` is signalled.
inline void wait_for(const vk::raii::Device& device, const vk::raii::Fence& fence) {
    while (device.waitForFences(*fence, VK_TRUE, UINT64_MAX) == vk::Result::eTimeout) {
    }
}

} // namespace fernlight::gpu
