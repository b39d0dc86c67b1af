#pragma once

#include "render/chaos/histogram.hpp"

namespace fernlight {

struct Tone {
    double brightness = 1;
    double contrast = 1;
    double smoothing = 1;
};

/// Turns a histogram into light: smooths where it is sparse, meters it, and maps its density by logarithm.
class ToneMapper {
public:
    explicit ToneMapper(gpu::KernelLibrary& kernels);

    static std::vector<gpu::ShaderName> shaders();

    /// Premultiplied linear light, valid until the next call.
    const gpu::Image& develop(gpu::Commands& commands, const Histogram& histogram, const Tone& tone);

private:
    void smooth(gpu::Commands& commands, const Histogram& histogram, float enough_hits);
    void meter(gpu::Commands& commands, const Histogram& histogram);

    gpu::KernelLibrary* kernels_;

    gpu::Image soft_;
    gpu::Image softer_;
    gpu::Image light_;
    gpu::Buffer block_hits_;
    gpu::Buffer grid_;
    gpu::Buffer exposure_;
};

} // namespace fernlight
