#pragma once

#include "gpu/device.hpp"
#include "gpu/shader_compiler.hpp"

#include <future>
#include <map>
#include <memory>

namespace fernlight::gpu {

/// A shared handle to a compute pipeline, like `Buffer`. It may be created on any thread.
class Kernel {
public:
    Kernel(const Device& device, const CompiledShader& shader);

    const std::string& file() const { return file_; }
    const ShaderInterface& interface() const { return interface_; }
    Size workgroup() const { return workgroup_; }

    struct Native;
    const std::shared_ptr<Native>& native() const { return native_; }

private:
    std::string file_;
    ShaderInterface interface_;
    Size workgroup_;
    std::shared_ptr<Native> native_;
};

/// Compiles each kernel when it is first requested, and caches it. Only the most recently used kernels with
/// generated code are kept.
class KernelLibrary {
public:
    KernelLibrary(const Device& device, ShaderCompiler compiler);
    KernelLibrary(const Device& device, ShaderSources sources);

    const Device& device() const { return *device_; }
    Kernel get(const ShaderName& name);

    /// Whether `get` would return at once. If not, the kernel is compiled in the background, one kernel at a
    /// time, so call this again later. Throws if the compilation failed.
    bool has_soon(const ShaderName& name);

    /// Returns a library with the same kernels, compiled again. Throws if a shader does not compile, or if
    /// its interface has changed.
    KernelLibrary recompiled(ShaderCompiler compiler) const;
    KernelLibrary recompiled(ShaderSources sources) const;

private:
    struct Entry {
        Kernel kernel;
        std::uint64_t last_use = 0;
    };

    void insert(const ShaderName& name, const Kernel& kernel);

    const Device* device_;
    ShaderCompiler compiler_;
    std::map<ShaderName, Entry> kernels_;
    std::uint64_t uses_ = 0;
    ShaderName compiling_;
    std::shared_future<Kernel> compiled_;
};

} // namespace fernlight::gpu
