#include "support/device.hpp"

#include <memory>

namespace fernlight::test {
namespace {

struct SharedDevice {
    gpu::Device device{gpu::DeviceOptions::from_environment()};
    gpu::KernelLibrary kernels{device, shader_sources()};
};

/// Closes the device before the driver is unloaded, and while a leak can still fail the run.
class DeviceOwner : public testing::Environment {
public:
    void TearDown() override {
        const int messages = gpu::validation_message_count();
        shared.reset();
        EXPECT_EQ(gpu::validation_message_count(), messages);
    }

    std::unique_ptr<SharedDevice> shared;
};

auto* const device_owner = static_cast<DeviceOwner*>(testing::AddGlobalTestEnvironment(new DeviceOwner));

} // namespace

gpu::KernelLibrary& OnDevice::kernels() {
    if (!device_owner->shared) {
        device_owner->shared = std::make_unique<SharedDevice>();
    }
    return device_owner->shared->kernels;
}

} // namespace fernlight::test
