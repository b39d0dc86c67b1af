// A Vulkan layer that simulates a lost device, as after a driver reset, when the file named by
// LOSE_DEVICE_WHEN appears. Every submission then fails, until a new device is created. The layer also fails
// any allocation that exceeds LARGEST_ALLOCATION bytes.

#include <vulkan/vk_layer.h>

#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace {

PFN_vkGetInstanceProcAddr next_instance_function = nullptr;
PFN_vkGetDeviceProcAddr next_device_function = nullptr;
PFN_vkQueueSubmit next_submit = nullptr;
PFN_vkAllocateMemory next_allocate = nullptr;
VkInstance layered_instance = VK_NULL_HANDLE;
bool device_is_lost = false;

/// The loader's link to the next layer, among the structures that follow `info`.
template <typename Link>
Link* find_link(const void* info, VkStructureType type) {
    auto* link = static_cast<Link*>(const_cast<void*>(info));
    while (link->sType != type || link->function != VK_LAYER_LINK_INFO) {
        void* next = const_cast<void*>(link->pNext);
        link = static_cast<Link*>(next);
    }
    return link;
}

VKAPI_ATTR VkResult VKAPI_CALL layered_create_instance(const VkInstanceCreateInfo* info,
                                                       const VkAllocationCallbacks* allocator,
                                                       VkInstance* instance) {
    auto* link =
        find_link<VkLayerInstanceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    next_instance_function = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    const auto create =
        reinterpret_cast<PFN_vkCreateInstance>(next_instance_function(nullptr, "vkCreateInstance"));
    const VkResult result = create(info, allocator, instance);
    layered_instance = *instance;
    return result;
}

VKAPI_ATTR VkResult VKAPI_CALL layered_create_device(VkPhysicalDevice physical,
                                                     const VkDeviceCreateInfo* info,
                                                     const VkAllocationCallbacks* allocator,
                                                     VkDevice* device) {
    auto* link = find_link<VkLayerDeviceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    next_device_function = link->u.pLayerInfo->pfnNextGetDeviceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    const auto create =
        reinterpret_cast<PFN_vkCreateDevice>(next_instance_function(layered_instance, "vkCreateDevice"));
    const VkResult result = create(physical, info, allocator, device);
    next_submit = reinterpret_cast<PFN_vkQueueSubmit>(next_device_function(*device, "vkQueueSubmit"));
    next_allocate = reinterpret_cast<PFN_vkAllocateMemory>(next_device_function(*device, "vkAllocateMemory"));
    device_is_lost = false;
    return result;
}

VKAPI_ATTR VkResult VKAPI_CALL layered_submit(VkQueue queue, uint32_t count, const VkSubmitInfo* submits,
                                              VkFence fence) {
    const char* trigger_file = std::getenv("LOSE_DEVICE_WHEN");
    device_is_lost = device_is_lost || (trigger_file != nullptr && std::remove(trigger_file) == 0);
    return device_is_lost ? VK_ERROR_DEVICE_LOST : next_submit(queue, count, submits, fence);
}

VKAPI_ATTR VkResult VKAPI_CALL layered_allocate(VkDevice device, const VkMemoryAllocateInfo* info,
                                                const VkAllocationCallbacks* allocator,
                                                VkDeviceMemory* memory) {
    const char* largest = std::getenv("LARGEST_ALLOCATION");
    return largest != nullptr && info->allocationSize > std::strtoull(largest, nullptr, 10)
               ? VK_ERROR_OUT_OF_DEVICE_MEMORY
               : next_allocate(device, info, allocator, memory);
}

} // namespace

extern "C" VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL losing_device_function(VkDevice device,
                                                                           const char* name) {
    if (std::string_view(name) == "vkGetDeviceProcAddr") {
        return reinterpret_cast<PFN_vkVoidFunction>(losing_device_function);
    }
    if (std::string_view(name) == "vkAllocateMemory") {
        return reinterpret_cast<PFN_vkVoidFunction>(layered_allocate);
    }
    return std::string_view(name) == "vkQueueSubmit" ? reinterpret_cast<PFN_vkVoidFunction>(layered_submit)
                                                     : next_device_function(device, name);
}

extern "C" VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL losing_instance_function(VkInstance instance,
                                                                             const char* name) {
    if (std::string_view(name) == "vkGetInstanceProcAddr") {
        return reinterpret_cast<PFN_vkVoidFunction>(losing_instance_function);
    }
    if (std::string_view(name) == "vkCreateInstance") {
        return reinterpret_cast<PFN_vkVoidFunction>(layered_create_instance);
    }
    return std::string_view(name) == "vkCreateDevice"
               ? reinterpret_cast<PFN_vkVoidFunction>(layered_create_device)
               : next_instance_function(instance, name);
}
