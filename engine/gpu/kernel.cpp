#include "gpu/kernel.hpp"

#include "core/error.hpp"
#include "gpu/native.hpp"

namespace fernlight::gpu {

Kernel::Kernel(const Device& device, const CompiledShader& shader)
    : file_(shader.file), interface_(shader.interface), workgroup_(shader.workgroup),
      native_(std::make_shared<Native>()) {
    const vk::raii::Device& vulkan = device.native().device;

    std::vector<vk::DescriptorSetLayoutBinding> bindings;
    bindings.reserve(interface_.slots.size());
    for (const Slot slot : interface_.slots) {
        bindings.emplace_back(bindings.size(), descriptor_type(slot), 1, vk::ShaderStageFlagBits::eCompute);
    }
    native_->set_layout = vulkan.createDescriptorSetLayout({{}, bindings});

    const vk::PushConstantRange constants(vk::ShaderStageFlagBits::eCompute, 0, max_constant_bytes);
    native_->layout = vulkan.createPipelineLayout({{}, *native_->set_layout, constants});

    const vk::raii::ShaderModule module = vulkan.createShaderModule({{}, shader.spirv});
    const vk::PipelineShaderStageCreateInfo stage({}, vk::ShaderStageFlagBits::eCompute, *module, "main");
    native_->pipeline = vulkan.createComputePipeline(nullptr, {{}, stage, *native_->layout});
}

KernelLibrary::KernelLibrary(const Device& device, ShaderSources sources)
    : device_(&device), sources_(std::move(sources)) {}

const Kernel& KernelLibrary::get(const ShaderName& name) {
    auto found = kernels_.find(name);
    if (found == kernels_.end()) {
        found = kernels_.try_emplace(name, *device_, compile_shader(name, sources_)).first;
    }
    return found->second;
}

KernelLibrary KernelLibrary::recompiled(ShaderSources sources) const {
    KernelLibrary fresh(*device_, std::move(sources));
    for (const auto& [name, kernel] : kernels_) {
        const CompiledShader shader = compile_shader(name, fresh.sources_);
        if (shader.interface != kernel.interface()) {
            fail_at({name.file},
                    "its bindings or push constants differ from those that the program supplies");
        }
        fresh.kernels_.try_emplace(name, *device_, shader);
    }
    return fresh;
}

} // namespace fernlight::gpu
