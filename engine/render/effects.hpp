#pragma once

#include "core/parameter.hpp"
#include "gpu/commands.hpp"

namespace fernlight {

/// The passes between compositing and finishing: mirrors, and then trails.
class Effects {
public:
    /// The picture that trails come from, and how long ago it was.
    struct Memory {
        gpu::Image past;
        double age = 0;
    };

    explicit Effects(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    static std::vector<gpu::ShaderName> shaders();

    /// Moves the trails on to `time`, or takes those of another renderer. Returns whether they changed.
    bool aim(const Settings& settings, double time, const std::optional<Memory>& borrowed);

    /// May be called again and again for one time, as the canvas is refined.
    gpu::Image apply(gpu::Commands& commands, gpu::Image canvas, const Settings& settings);

    std::optional<Memory> memory() const {
        return memory_.past.empty() ? std::nullopt : std::optional(memory_);
    }
    void forget();

private:
    void mirror(gpu::Commands& commands, const gpu::Image& canvas, const Settings& settings);
    void trail(gpu::Commands& commands, const gpu::Image& canvas, const Settings& settings);

    gpu::KernelLibrary* kernels_;
    gpu::Image mirrored_;
    gpu::Image trailed_;
    Memory memory_;
    bool borrows_ = false;
    gpu::Image present_;
    bool has_present_ = false;
    double time_ = 0;
};

} // namespace fernlight
