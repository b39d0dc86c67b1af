#include "gpu/kernel.hpp"

#include "core/error.hpp"
#include "gpu/disk_cache.hpp"
#include "gpu/native.hpp"

#include <algorithm>

namespace fernlight::gpu {

namespace {

vk::raii::Pipeline cached_pipeline(const Device::Native& native, const CompiledShader& shader,
                                   vk::PipelineLayout layout) {
    const vk::PhysicalDeviceProperties driver = native.physical.getProperties();
    std::string key =
        fmt::format("pipeline for {} {} {}\n", driver.vendorID, driver.deviceID, driver.driverVersion);
    key.append(driver.pipelineCacheUUID.begin(), driver.pipelineCacheUUID.end())
        .append(raw_bytes(shader.spirv));
    const DiskCache disk = DiskCache::of_user();
    const std::string saved = disk.find(key).value_or("");
    const vk::raii::PipelineCache cache = native.device.createPipelineCache({{}, saved.size(), saved.data()});

    const vk::raii::ShaderModule module = native.device.createShaderModule({{}, shader.spirv});
    const vk::PipelineShaderStageCreateInfo stage({}, vk::ShaderStageFlagBits::eCompute, *module, "main");
    vk::raii::Pipeline pipeline = native.device.createComputePipeline(cache, {{}, stage, layout});
    if (saved.empty()) {
        disk.keep(key, raw_bytes(cache.getData()));
    }
    return pipeline;
}

} // namespace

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

    native_->pipeline = cached_pipeline(device.native(), shader, *native_->layout);
}

KernelLibrary::KernelLibrary(const Device& device, ShaderCompiler compiler)
    : device_(&device), compiler_(std::move(compiler)) {}

KernelLibrary::KernelLibrary(const Device& device, ShaderSources sources)
    : KernelLibrary(device, compiler_for(std::move(sources))) {}

void KernelLibrary::insert(const ShaderName& name, const Kernel& kernel) {
    constexpr std::ptrdiff_t max_generated = 256;
    const auto age = [&](const auto& entry) {
        return entry.first.generated.empty() ? 0 : uses_ + 1 - entry.second.last_use;
    };
    if (std::ranges::count_if(kernels_, age) >= max_generated) {
        kernels_.erase(std::ranges::max_element(kernels_, {}, age));
    }
    kernels_.try_emplace(name, Entry{kernel, ++uses_});
}

Kernel KernelLibrary::get(const ShaderName& name) {
    if (!kernels_.contains(name)) {
        insert(name, Kernel(*device_, compiler_(name)));
    }
    Entry& entry = kernels_.at(name);
    entry.last_use = ++uses_;
    return entry.kernel;
}

bool KernelLibrary::has_soon(const ShaderName& name) {
    if (compiled_.valid() && compiled_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        try {
            insert(compiling_, compiled_.get());
        } catch (const Error&) {
            if (compiling_ == name) {
                throw; // The future stays, so each later request throws without compiling again.
            }
        }
        compiled_ = {};
    }
    if (!kernels_.contains(name) && !compiled_.valid()) {
        compiling_ = name;
        compiled_ = std::async(std::launch::async, [device = device_, compiler = compiler_, name] {
            return Kernel(*device, compiler(name));
        });
    }
    return kernels_.contains(name);
}

KernelLibrary KernelLibrary::recompiled(ShaderSources sources) const {
    return recompiled(compiler_for(std::move(sources)));
}

KernelLibrary KernelLibrary::recompiled(ShaderCompiler compiler) const {
    KernelLibrary fresh(*device_, std::move(compiler));
    for (const auto& [name, entry] : kernels_) {
        const CompiledShader shader = fresh.compiler_(name);
        if (shader.interface != entry.kernel.interface()) {
            fail_at({name.file},
                    "its bindings or push constants differ from those that the program supplies");
        }
        fresh.insert(name, Kernel(*device_, shader));
    }
    return fresh;
}

} // namespace fernlight::gpu
