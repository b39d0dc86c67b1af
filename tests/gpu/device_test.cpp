#include "gpu/native.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"

#include <numeric>

namespace fernlight::test {
namespace {

using gpu::DeviceType;
using Gpu = OnDevice;

gpu::ShaderSources adding(std::string_view amount, std::string_view more = "") {
    return [text = fmt::format("#version 450\nlayout(local_size_x = 32) in;\nlayout(binding = 0) buffer B {{ "
                               "uint items[]; }};{}\n"
                               "void main() {{ items[gl_GlobalInvocationID.x] += {}; }}",
                               more, amount)](const std::string&) { return text; };
}

TEST(ChoosingADevice, PrefersADiscreteGpuThatWorks) {
    std::vector<gpu::DeviceInfo> devices{{.type = DeviceType::software},
                                         {.type = DeviceType::integrated},
                                         {.name = "Old", .type = DeviceType::discrete}};
    EXPECT_EQ(gpu::choose_device(devices, {}), 2U);
    EXPECT_EQ(gpu::choose_device(devices, 0), 0U);
    devices[2].problem = "it lacks Vulkan 1.2";
    EXPECT_EQ(gpu::choose_device(devices, {}), 1U);
    EXPECT_THAT(error_of([&] { gpu::choose_device(devices, 2); }), HasSubstr("Old cannot be used: it lacks"));
    EXPECT_THAT(error_of([&] { gpu::choose_device(devices, 3); }), HasSubstr("numbered 0 to 2"));
    EXPECT_THAT(error_of([] { gpu::choose_device({}, {}); }), HasSubstr("mesa-vulkan-drivers"));
}

TEST_F(Gpu, EachCommandSeesTheOneBefore) {
    gpu::KernelLibrary library(device(), adding("2"));
    std::vector<std::uint32_t> items(32768);
    std::iota(items.begin(), items.end(), 0);
    const gpu::Buffer buffer(device(), 4 * items.size());
    gpu::Commands commands(device());
    commands.upload(buffer, items);
    for (int i = 0; i < 600; ++i) { // More dispatches than fit in one batch.
        commands.dispatch(library.get({"add.comp"}), {64}, {buffer});
    }
    std::for_each_n(items.begin(), 64, [](std::uint32_t& item) { item += 1200; });
    EXPECT_EQ(commands.download<std::uint32_t>(buffer), items);
    EXPECT_THAT(error_of([&] { commands.dispatch(library.get({"add.comp"}), {1}, {buffer, buffer}); }),
                HasSubstr("bindings"));
}

TEST_F(Gpu, ARecompiledShaderMustCompileAndKeepItsBindings) {
    gpu::KernelLibrary library(device(), adding("1"));
    library.get({"add.comp"});
    EXPECT_THAT(error_of([&] { library.recompiled(adding("nothing")); }),
                AllOf(HasSubstr("add.comp:4"), HasSubstr("nothing")));
    EXPECT_THAT(
        error_of([&] { library.recompiled(adding("x", "layout(binding = 1) uniform U { uint x; };")); }),
        HasSubstr("add.comp: its bindings"));
}

/// Every other test expects no validation messages. This test shows that validation can report an error.
TEST_F(Gpu, ValidationReportsAMissingBarrier) {
    const gpu::Device::Native& native = device().native();
    const gpu::Buffer buffer(device(), 64);
    const vk::raii::CommandPool pool = native.device.createCommandPool({{}, native.queue_family});
    const vk::raii::CommandBuffer commands = gpu::make_command_buffer(native.device, pool);
    commands.begin({});
    commands.fillBuffer(*buffer.native()->buffer, 0, 64, 1);
    commands.fillBuffer(*buffer.native()->buffer, 0, 64, 2);
    commands.end();
    EXPECT_EQ(gpu::validation_message_count(), ++messages_expected);
}

} // namespace
} // namespace fernlight::test
