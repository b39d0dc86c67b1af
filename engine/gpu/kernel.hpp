#pragma once

#include "gpu/device.hpp"
#include "gpu/shader_compiler.hpp"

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

/// The kernels of one set of shader sources, each compiled when it is first asked for.
class KernelLibrary {
public:
    KernelLibrary(const Device& device, ShaderSources sources);

    const Device& device() const { return *device_; }
    const Kernel& get(const ShaderName& name);

    /// A library with the same kernels, compiled afresh from `sources`. Throws if one does not compile, or
    /// no longer fits the way that it is dispatched.
    KernelLibrary recompiled(ShaderSources sources) const;

private:
    const Device* device_;
    ShaderSources sources_;
    std::map<ShaderName, Kernel> kernels_;
};

} // namespace fernlight::gpu
