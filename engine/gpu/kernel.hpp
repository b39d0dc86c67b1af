#pragma once

#include "gpu/device.hpp"
#include "gpu/shader_compiler.hpp"

#include <future>
#include <map>
#include <memory>

namespace fernlight::gpu {

/// A compute pipeline: a shared handle, like `Buffer`. It may be made on any thread.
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

/// The kernels of one set of shader sources, each compiled when it is first asked for. Of those with
/// generated code, it keeps the ones that were used last.
class KernelLibrary {
public:
    KernelLibrary(const Device& device, ShaderSources sources);

    const Device& device() const { return *device_; }
    Kernel get(const ShaderName& name);

    /// Whether `get` would return at once. If not, the kernel is compiled in the background, one at a time;
    /// keep asking. Throws if that failed.
    bool has_soon(const ShaderName& name);

    /// A library with the same kernels, compiled afresh from `sources`. Throws if one does not compile, or
    /// no longer fits the way that it is dispatched.
    KernelLibrary recompiled(ShaderSources sources) const;

private:
    struct Kept {
        Kernel kernel;
        std::uint64_t last_use = 0;
    };

    void keep(const ShaderName& name, const Kernel& kernel);

    const Device* device_;
    ShaderSources sources_;
    std::map<ShaderName, Kept> kernels_;
    std::uint64_t uses_ = 0;
    ShaderName compiling_;
    std::shared_future<Kernel> compiled_;
};

} // namespace fernlight::gpu
