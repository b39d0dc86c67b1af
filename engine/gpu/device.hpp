#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace fernlight::gpu {

/// In order of preference.
enum class DeviceType : std::uint8_t { discrete, integrated, virtualized, software };

const char* name_of(DeviceType type);

struct DeviceInfo {
    std::string name;
    std::string driver;
    std::string vulkan_version;
    DeviceType type = DeviceType::software;
    std::string problem; ///< Why the device cannot be used; empty if it can.
    bool atomics64 = false;
    std::size_t max_buffer_bytes = 0;
    std::size_t max_texels = 0; ///< The most texels in a texel buffer.
    int max_image_side = 0;
};

struct DeviceOptions {
    /// An index into `list_devices`. If absent, the best device is chosen.
    std::optional<int> index;
    /// Run the Khronos validation layer, with its synchronisation checks.
    bool validate = false;
    /// If false, the fallback for every optional feature is used.
    bool optional_features = true;
    /// Run each dispatch alone, and log the time that each shader took.
    bool profile = false;

    /// For a window: the instance extensions that it needs, and whether a queue family can present to it,
    /// given a `VkInstance` and a `VkPhysicalDevice`.
    std::vector<const char*> window_extensions;
    std::function<bool(void* instance, void* physical_device, std::uint32_t family)> can_present;

    /// The defaults, changed by `FERNLIGHT_VALIDATE`, `FERNLIGHT_PROFILE` and
    /// `FERNLIGHT_NO_OPTIONAL_FEATURES`.
    static DeviceOptions from_environment();
};

std::vector<DeviceInfo> list_devices();

/// The index of the device to use: `wanted`, or otherwise the most preferred device that works.
std::size_t choose_device(std::span<const DeviceInfo> devices, std::optional<int> wanted);

bool validation_available();

/// How many warnings and errors validation has logged in this process.
int validation_message_count();

/// Whether Vulkan itself threw `error`, for example because the device or a window's surface was lost. After
/// such an error, do not use any object that was made from the device.
bool is_vulkan_failure(const std::exception& error);

/// A Vulkan device with one queue. It must outlive everything made from it.
class Device {
public:
    explicit Device(const DeviceOptions& options);
    ~Device();
    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;

    const DeviceInfo& info() const;

    struct Native;
    const Native& native() const { return *native_; }

private:
    std::unique_ptr<Native> native_;
};

} // namespace fernlight::gpu
