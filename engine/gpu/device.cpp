#include "gpu/device.hpp"

#include "core/error.hpp"
#include "core/log.hpp"
#include "gpu/driver_cache.hpp"
#include "gpu/native.hpp"
#include "platform/environment.hpp"

#include <algorithm>
#include <atomic>

namespace fernlight::gpu {
namespace {

constexpr const char* validation_layer = "VK_LAYER_KHRONOS_validation";
constexpr const char* portability_subset = "VK_KHR_portability_subset";
constexpr const char* driver_advice =
    "install the Vulkan driver of your GPU, or mesa-vulkan-drivers, which also runs without one";

std::atomic<int> validation_messages{0};

VKAPI_ATTR VkBool32 VKAPI_CALL report_validation(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                                                 VkDebugUtilsMessageTypeFlagsEXT /*type*/,
                                                 const VkDebugUtilsMessengerCallbackDataEXT* data,
                                                 void* /*user*/) {
    ++validation_messages;
    log::error(fmt::format("Vulkan validation: {}", data->pMessage));
    return VK_FALSE;
}

bool has_extension(const std::vector<vk::ExtensionProperties>& extensions, std::string_view name) {
    return std::ranges::any_of(extensions, [&](const auto& one) { return name == one.extensionName.data(); });
}

vk::raii::Instance make_instance(const vk::raii::Context& context, const DeviceOptions& options) {
    guard_driver_cache();
    const vk::ApplicationInfo application("Fernlight", 1, nullptr, 0, VK_API_VERSION_1_2);
    vk::InstanceCreateInfo info({}, &application);
    std::vector<const char*> extensions = options.window_extensions;
    if (has_extension(context.enumerateInstanceExtensionProperties(),
                      VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME)) {
        extensions.push_back(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
        info.flags = vk::InstanceCreateFlagBits::eEnumeratePortabilityKHR;
    }
    const auto synchronisation = vk::ValidationFeatureEnableEXT::eSynchronizationValidation;
    const vk::ValidationFeaturesEXT features(1, &synchronisation);
    if (options.validate) {
        if (!validation_available()) {
            fail("Vulkan validation was requested, but is not installed; install vulkan-validationlayers");
        }
        extensions.push_back(VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
        extensions.push_back(VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME);
        info.setPEnabledLayerNames(validation_layer).setPNext(&features);
    }
    try {
        return {context, info.setPEnabledExtensionNames(extensions)};
    } catch (const vk::SystemError& error) {
        fail("Vulkan does not start ({}); {}", error.what(), driver_advice);
    }
}

vk::raii::DebugUtilsMessengerEXT make_messenger(const vk::raii::Instance& instance) {
    VkDebugUtilsMessengerCreateInfoEXT info{};
    info.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT;
    info.messageSeverity =
        VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    info.messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT;
    info.pfnUserCallback = report_validation;
    return {instance, vk::DebugUtilsMessengerCreateInfoEXT(info)};
}

std::vector<vk::raii::PhysicalDevice> physical_devices(const vk::raii::Instance& instance) {
    try {
        return instance.enumeratePhysicalDevices();
    } catch (const vk::InitializationFailedError&) {
        return {}; // This is how the loader reports that no driver found a device.
    }
}

std::optional<std::uint32_t> find_queue_family(const vk::raii::Instance& instance,
                                               const vk::raii::PhysicalDevice& physical,
                                               const DeviceOptions& options) {
    const auto families = physical.getQueueFamilyProperties();
    for (std::uint32_t family = 0; family < families.size(); ++family) {
        const vk::QueueFlags flags = families[family].queueFlags;
        const auto presents = [&] {
            return (flags & vk::QueueFlagBits::eGraphics) &&
                   options.can_present(static_cast<VkInstance>(*instance),
                                       static_cast<VkPhysicalDevice>(*physical), family);
        };
        if ((flags & vk::QueueFlagBits::eCompute) && (!options.can_present || presents())) {
            return family;
        }
    }
    return std::nullopt;
}

DeviceType type_of(vk::PhysicalDeviceType type) {
    switch (type) {
    case vk::PhysicalDeviceType::eDiscreteGpu: return DeviceType::discrete;
    case vk::PhysicalDeviceType::eIntegratedGpu: return DeviceType::integrated;
    case vk::PhysicalDeviceType::eCpu: return DeviceType::software;
    default: return DeviceType::virtualized;
    }
}

DeviceInfo describe(const vk::raii::Instance& instance, const vk::raii::PhysicalDevice& physical,
                    const DeviceOptions& options) {
    const vk::PhysicalDeviceProperties properties = physical.getProperties();
    DeviceInfo info;
    info.name = properties.deviceName.data();
    info.type = type_of(properties.deviceType);
    info.vulkan_version = fmt::format("{}.{}", VK_API_VERSION_MAJOR(properties.apiVersion),
                                      VK_API_VERSION_MINOR(properties.apiVersion));
    info.max_buffer_bytes = properties.limits.maxStorageBufferRange;
    info.max_texels = properties.limits.maxTexelBufferElements;
    info.max_image_side = static_cast<int>(properties.limits.maxImageDimension2D);
    if (properties.apiVersion < VK_API_VERSION_1_2) {
        info.problem = "it lacks Vulkan 1.2";
        return info;
    }
    info.driver = physical.getProperties2<vk::PhysicalDeviceProperties2, vk::PhysicalDeviceDriverProperties>()
                      .get<vk::PhysicalDeviceDriverProperties>()
                      .driverInfo.data();
    const auto features =
        physical.getFeatures2<vk::PhysicalDeviceFeatures2, vk::PhysicalDeviceVulkan12Features>();
    info.atomics64 = options.optional_features &&
                     features.get<vk::PhysicalDeviceFeatures2>().features.shaderInt64 != 0 &&
                     features.get<vk::PhysicalDeviceVulkan12Features>().shaderBufferInt64Atomics != 0;
    if (!find_queue_family(instance, physical, options)) {
        info.problem = options.can_present ? "it cannot draw on this display" : "it has no compute queue";
    }
    return info;
}

std::vector<DeviceInfo> describe_all(const vk::raii::Instance& instance, const DeviceOptions& options) {
    std::vector<DeviceInfo> devices;
    for (const vk::raii::PhysicalDevice& physical : physical_devices(instance)) {
        devices.push_back(describe(instance, physical, options));
    }
    return devices;
}

vk::raii::Device make_device(const Device::Native& native, const DeviceOptions& options) {
    const float priority = 1;
    const vk::DeviceQueueCreateInfo queue({}, native.queue_family, 1, &priority);
    std::vector<const char*> extensions;
    if (options.can_present) {
        extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    }
    if (has_extension(native.physical.enumerateDeviceExtensionProperties(), portability_subset)) {
        extensions.push_back(portability_subset);
    }
    const VkBool32 atomics64 = native.info.atomics64 ? VK_TRUE : VK_FALSE;
    const auto features = vk::PhysicalDeviceFeatures().setShaderInt64(atomics64);
    const auto features12 = vk::PhysicalDeviceVulkan12Features().setShaderBufferInt64Atomics(atomics64);
    return {native.physical,
            vk::DeviceCreateInfo({}, queue, {}, extensions, &features).setPNext(&features12)};
}

vk::raii::Sampler make_sampler(const vk::raii::Device& device, vk::Filter filter) {
    const auto clamp = vk::SamplerAddressMode::eClampToEdge;
    return device.createSampler({{}, filter, filter, vk::SamplerMipmapMode::eNearest, clamp, clamp, clamp});
}

} // namespace

const char* name_of(DeviceType type) {
    switch (type) {
    case DeviceType::discrete: return "discrete GPU";
    case DeviceType::integrated: return "integrated GPU";
    case DeviceType::virtualized: return "virtual GPU";
    case DeviceType::software: break;
    }
    return "software";
}

DeviceOptions DeviceOptions::from_environment() {
    const auto is_on = [](const char* name) {
        const std::string value = environment_variable(name);
        return !value.empty() && value != "0";
    };
    DeviceOptions options;
    options.validate = is_on("FERNLIGHT_VALIDATE");
    options.profile = is_on("FERNLIGHT_PROFILE");
    options.optional_features = !is_on("FERNLIGHT_NO_OPTIONAL_FEATURES");
    return options;
}

std::vector<DeviceInfo> list_devices() {
    const vk::raii::Context context;
    return describe_all(make_instance(context, {}), {});
}

std::size_t choose_device(std::span<const DeviceInfo> devices, std::optional<int> wanted) {
    if (devices.empty()) {
        fail("there is no Vulkan device; {}", driver_advice);
    }
    if (wanted && (*wanted < 0 || *wanted >= std::ssize(devices))) {
        fail("there is no device {}: they are numbered 0 to {}, and `fernlight doctor` lists them", *wanted,
             devices.size() - 1);
    }
    const auto rank = [](const DeviceInfo& device) {
        return std::pair(!device.problem.empty(), device.type);
    };
    const auto chosen = wanted ? devices.begin() + *wanted : std::ranges::min_element(devices, {}, rank);
    if (!chosen->problem.empty()) {
        fail("{} cannot be used: {}; {}", chosen->name, chosen->problem, driver_advice);
    }
    return static_cast<std::size_t>(chosen - devices.begin());
}

bool validation_available() {
    return std::ranges::any_of(vk::raii::Context().enumerateInstanceLayerProperties(), [](const auto& layer) {
        return std::string_view(layer.layerName.data()) == validation_layer;
    });
}

int validation_message_count() { return validation_messages; }

bool is_vulkan_failure(const std::exception& error) {
    return dynamic_cast<const vk::SystemError*>(&error) != nullptr;
}

Device::Device(const DeviceOptions& options) : native_(std::make_unique<Native>()) {
    Native& native = *native_;
    native.instance = make_instance(native.context, options);
    if (options.validate) {
        native.messenger = make_messenger(native.instance);
    }
    const std::vector<DeviceInfo> devices = describe_all(native.instance, options);
    const std::size_t chosen = choose_device(devices, options.index);
    native.info = devices[chosen];
    native.profile = options.profile;
    native.physical = std::move(physical_devices(native.instance).at(chosen));
    native.queue_family = find_queue_family(native.instance, native.physical, options).value_or(0);
    native.device = make_device(native, options);
    native.queue = native.device.getQueue(native.queue_family, 0);
    native.bilinear = make_sampler(native.device, vk::Filter::eLinear);
    native.nearest = make_sampler(native.device, vk::Filter::eNearest);
    log::debug(fmt::format("using {} ({})", native.info.name, name_of(native.info.type)));
}

Device::~Device() = default;

const DeviceInfo& Device::info() const { return native_->info; }

} // namespace fernlight::gpu
